"""The page: every screen at every size, for a thumb, a keyboard and a screen reader."""

import pytest
from playwright.sync_api import expect

from served import BLUE, CONFIG, ONE_MATRIX
from tmled_tools.common.project import ROOT
from visits import SIZES

pytestmark = pytest.mark.browser
AXE = ROOT / "page/node_modules/axe-core/axe.min.js"
LONG_NAME = "W" * 40
NAMES = [LONG_NAME, *"abcdefg"]
CROWDED = {
    "strips": [*CONFIG["strips"], ONE_MATRIX["strips"][0] | {"pin": 3}],
    "segments": {name: {"start": at, "stop": at + 1} for at, name in enumerate(NAMES)},
    "timezone": "UTC",
    "location": [51.5, 0],
    "schedule": [{"at": "sunset-0:20", "dates": "12-01..01-06", "do": "on", "fade_s": 600}],
}
# What sticks out sideways, and what is too small for a thumb. Only the picture may scroll sideways.
MISFITS = """() => {
    const shown = (selector) => [...document.querySelectorAll(selector)]
        .filter((each) => each.checkVisibility());
    const wide = shown("html, header, footer, #screens, dialog, .controls, button")
        .filter((each) => each.scrollWidth > each.clientWidth + 1);
    const small = shown("button, summary, select, .toggle, input:not([role=switch])")
        .filter((each) => Math.min(each.offsetWidth, each.offsetHeight) < 40);
    const page = document.documentElement;
    const tall = page.scrollHeight > innerHeight ? [page] : [];
    return [...wide, ...small, ...tall].map((each) => each.outerHTML.slice(0, 120));
}"""


def every_screen(user):
    """Opens each in turn, and yields its name."""
    yield "Light"
    user.tap(LONG_NAME, "Effects", "Bulbs")
    user.unfold("Colours")
    user.unfold("More")
    yield "an effect's palettes"
    user.tap("Your list")
    user.page.get_by_label("Pixels between bulbs").fill("1")  # with no gaps, their colour is hidden
    user.page.keyboard.press("Enter")
    user.unfold("Colour of the gaps")
    yield "its list and its background"
    user.tap("strip 1", "Text")
    yield "Text, among a matrix's effects"
    user.tap("Presets", "Save the light as a preset", "Save")
    yield "the dialog that saves"
    user.enter("Name", LONG_NAME)
    expect(user.page.locator(".preset")).to_have_count(3)
    yield "Presets"
    user.tap(f"Edit {LONG_NAME}")
    yield "the dialog that edits"
    user.tap("Delete…")
    yield "a question"
    user.tap("Cancel", "Timers")
    expect(user.page.get_by_role("heading", name="Next")).to_be_visible()
    yield "Timers"
    user.press(user.page.locator(".entry button"))
    yield "the dialog of an entry"
    user.tap("Cancel", "Switch off", "Status")
    yield "Status, in the dark"


def serious_findings(user):
    results = user.page.evaluate("axe.run({resultTypes: ['violations']})")
    assert results["passes"]
    return [
        (finding["id"], [node["html"] for node in finding["nodes"]])
        for finding in results["violations"]
        if finding["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("size", SIZES)
def test_every_screen_fits_and_has_room_for_a_thumb(serve, visit, size):
    with serve(**CROWDED):
        user = visit(size)
        for screen in every_screen(user):
            assert user.page.evaluate(MISFITS) == [], screen
            expect(user.page.locator("#power")).to_be_in_viewport(ratio=1)
            expect(user.page.get_by_role("navigation")).to_be_in_viewport(ratio=1)
            assert user.page.locator("#screens").bounding_box()["height"] >= 250


@pytest.mark.parametrize("size", ["phone", "desktop"])
def test_axe_finds_nothing_serious_on_any_screen(serve, visit, size):
    with serve(**CROWDED):
        user = visit(size)
        user.page.evaluate(AXE.read_text("utf-8"))
        for screen in every_screen(user):
            expect(user.page.locator(".settling")).to_have_count(0)
            assert serious_findings(user) == [], screen
    expect(user.notice).to_contain_text("cannot be reached")
    assert serious_findings(user) == []


def test_the_keyboard_alone_works_it(light, visit):
    user = visit("desktop")

    def press_on(name, key="Enter", role="button"):
        control = user.find(name, role)
        for _ in range(90):
            user.page.keyboard.press("Tab")
            if control.evaluate("each => each === document.activeElement"):
                return user.page.keyboard.press(key)
        raise AssertionError(f"Tab never reaches {name}")

    press_on("Blue")
    light.expect(BLUE)
    press_on("Brightness", "ArrowLeft", "slider")
    user.expect_reading("Brightness", "98%")
    press_on("Effects")
    press_on("Aurora", "Space")
    press_on("Speed", "ArrowRight", "slider")
    light.expect_scene({"effect": "aurora", "speed": 1.1})
    press_on("Presets")
    press_on("Save the light as a preset")
    user.page.keyboard.type("mine\n")
    expect(user.playing).to_have_text("mine")
    press_on("Edit mine")
    user.page.keyboard.press("Escape")
    expect(user.find("Edit mine")).to_be_focused()
