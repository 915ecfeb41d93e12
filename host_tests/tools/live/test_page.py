"""The page in headless Chromium, from a tap to the simulated strip's light."""

import json
import re
import shutil
import time

import pytest
from playwright.sync_api import expect, sync_playwright

from picture_files import write_picture
from served import BLACK, BLUE, GREEN, RED, WHITE, Served
from tmled import effects
from tmled._show.settings import SETTINGS

pytestmark = pytest.mark.browser
SCREENS = {
    "phone": {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True},
    "desktop": {"viewport": {"width": 1280, "height": 800}},
}
both_screens = pytest.mark.parametrize("screen", SCREENS)
expect.set_options(timeout=15_000)


@pytest.fixture(scope="module")
def browser():
    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=next(found, None))


class Visit:
    def __init__(self, browser, port, screen, **options):
        self.page = browser.new_context(**SCREENS[screen], **options).new_page()
        self._is_phone = screen == "phone"
        self.urls, self.errors = [], []
        self.page.on("request", lambda request: self.urls.append(request.url))
        self.page.on("pageerror", lambda error: self.errors.append(error))
        self.page.goto(f"http://127.0.0.1:{port}/")
        self.playing, self.alert = self.page.get_by_role("status"), self.page.get_by_role("alert")
        expect(self.playing).to_have_text("red")

    def find(self, name, role="button"):
        return self.page.get_by_role(role, name=name, exact=True)

    def tap(self, name, role="button"):
        (self.find(name, role).tap if self._is_phone else self.find(name, role).click)()

    def enter(self, name, text):
        self.find(name, "textbox").fill(text)
        self.page.keyboard.press("Enter")

    def view(self, name):
        if self._is_phone:
            self.page.get_by_role("navigation").get_by_text(name).tap()


@pytest.fixture
def visit(browser, free_port):
    visits = []

    def new_visit(screen="phone", **options):
        visits.append(Visit(browser, free_port, screen, **options))
        return visits[-1]

    yield new_visit
    for each in visits:
        each.page.context.close()
        assert each.errors == []
        assert {url.split("/")[2] for url in each.urls} == {f"127.0.0.1:{free_port}"}


@pytest.fixture
def board(tmp_path, free_port):
    with Served(tmp_path, free_port) as served:
        yield served


@both_screens
def test_power_brightness_presets_and_the_playlist(board, visit, screen):
    user = visit(screen)
    user.tap("Power")
    board.expect(BLACK)
    expect(user.playing).to_have_text("Off")
    user.tap("blue")
    board.expect(BLUE)
    expect(user.find("Play the playlist")).to_have_attribute("aria-pressed", "false")
    user.tap("Play the playlist")
    board.expect(RED)
    user.tap("Next")
    user.find("Brightness", "slider").fill("51")
    board.expect((0, 0, 4, 0))


@both_screens
def test_colours_white_effects_and_palettes_for_all_segments_or_one(board, visit, screen):
    user = visit(screen)
    user.view("Colour")
    user.tap("Green")
    board.expect(GREEN)
    user.find("Segment to change", "combobox").select_option("shelf")
    user.tap("White")
    board.expect(GREEN, WHITE)
    user.find("White LED", "slider").fill("51")
    board.expect(GREEN, (0, 0, 0, 4))
    user.find("Hue", "slider").fill("240")
    board.expect(GREEN, (0, 0, 20, 4))
    user.tap("Christmas", "radio")
    expect(user.playing).to_have_text("Solid, Gradient")
    user.view("Effects")
    expect(user.page.locator("#effects").get_by_role("radio")).to_have_count(len(effects.names()))
    user.tap("Plasma", "radio")
    user.find("Speed", "slider").fill("160")
    user.find("Intensity", "slider").fill("64")
    user.tap("Segment on", "checkbox")
    board.expect(GREEN, BLACK)
    shelf = user.page.request.get(f"{user.page.url}json/state").json()["seg"][1]
    assert (shelf["sx"], shelf["ix"]) == (160, 64)
    expect(user.playing).to_have_text("Solid, Plasma")


def expect_scene(board, wanted):
    end_s = time.monotonic() + 20
    while True:
        with board.controller() as controller:
            scene = controller.scene
        if scene == wanted or time.monotonic() > end_s:
            break
        time.sleep(0.01)
    assert scene == wanted


def test_an_effects_own_settings_are_shown_only_with_it(board, visit, tmp_path):
    write_picture(tmp_path / "dot.tmi", (0, 255, 0))
    user = visit()
    user.view("Effects")
    fields = user.page.locator("#effect-tab .field:visible", has_not_text="Fade in ms")
    expect(fields).to_have_count(0)
    user.tap("Bulbs", "radio")
    expect(fields).to_contain_text(["Width, in pixels", "Gap, in pixels"])
    user.tap("Text", "radio")
    expect(fields).to_contain_text(["Text", "Direction"])
    user.find("Direction", "combobox").select_option("Up")
    expect_scene(board, {"effect": "text", "direction": "up"})
    user.find("Direction", "combobox").select_option("Left")

    user.tap("Fire", "radio")
    expect(fields).to_have_text(["Seed, for effects that are random"])
    user.enter("Seed, for effects that are random", "4x")
    expect(user.alert).to_contain_text("seed is 0 to 999999999, got '4x'")
    user.enter("Seed, for effects that are random", "42")
    expect_scene(board, {"effect": "fire", "seed": 42})

    user.tap("Image", "radio")
    expect(fields).to_have_text(["Picture file on the board"])
    user.enter("Picture file on the board", "gone.tmi")
    expect(user.alert).to_contain_text('gone.tmi" cannot be read')
    user.enter("Picture file on the board", "dot.tmi ")
    board.expect(GREEN)
    user.find("Segment brightness", "slider").fill("51")
    board.expect((0, 4, 0, 0))
    user.enter("Picture file on the board", "")
    expect_scene(board, {"effect": "image", "seed": 42, "brightness": 0.2})


def test_sizes_direction_and_fade_are_set_from_the_page(board, visit):
    user = visit()
    user.view("Effects")
    user.tap("Bulbs", "radio")
    user.enter("Gap, in pixels", "3")
    user.find("Reverse", "checkbox").check()
    user.enter("Fade in ms, when this starts as a preset", "2500")
    expect_scene(board, {"effect": "bulbs", "gap": 3, "reverse": True, "fade_ms": 2500})


def test_a_list_of_colours_is_typed_and_shown(board, visit):
    user, other = visit(), visit()
    for each in (user, other):
        each.view("Colour")
    user.enter("List of colours", "Red 10%,00ff00 ; 2700 K 62.5 %  #000000ff")
    palette = [[0.1, "Red"], [0, 255, 0, 0], [0.625, "2700 K"], [0, 0, 0, 255]]
    expect_scene(board, {"effect": "gradient", "palette": palette})
    shown = other.find("List of colours", "textbox")
    expect(shown).to_have_value("Red 10%, #00ff00, 2700 K 62.5%, #000000ff")
    user.enter("List of colours", "red, bleu")
    expect(user.alert).to_contain_text("bleu")
    user.enter("List of colours", "")
    expect_scene(board, {"effect": "gradient"})


def test_the_page_has_a_control_for_every_setting(board, visit):
    """Where a control's id is not the setting's name, it is WLED's or the page's own."""
    ids = {"effect": "effects", "palette": "palettes", "speed": "sx", "intensity": "ix"}
    ids |= {"brightness": "level", "on": "segment-on"}
    page = visit().page
    assert [key for key in SETTINGS if not page.locator(f"#{ids.get(key, key)}").count()] == []
    directions = page.locator("#direction option").evaluate_all("all => all.map(o => o.value)")
    assert tuple(directions) == SETTINGS["direction"][2]


def test_presets_are_saved_renamed_and_deleted_and_names_stay_text(board, visit, tmp_path):
    user, name = visit(), "<img src=x onerror=alert(1)>'\"é😀"
    user.find("Save this look as", "textbox").fill("Blue")
    user.tap("Save")
    expect(user.alert).to_contain_text('there is a preset "blue" already')
    user.find("Save this look as", "textbox").fill(name)
    user.tap("Save")
    expect(user.playing).to_have_text(name)
    assert user.page.locator("img").count() == 0
    user.tap(f"Edit {name}")
    user.find("Name", "textbox").fill("mine")
    user.page.keyboard.press("Enter")
    user.tap("Edit mine")
    user.page.keyboard.press("Escape")
    with board.controller() as controller:
        controller.stop()
    assert json.loads((tmp_path / "tmled.web").read_bytes())["presets"][0]["name"] == "mine"
    expect(user.alert).to_be_empty()
    user.tap("Edit mine")
    user.tap("Delete")
    expect(user.find("mine")).to_have_count(0)


def test_it_follows_a_button_and_another_phone(board, visit):
    user, other = visit(), visit()
    with board.controller() as controller:
        controller.next()
    expect(user.find("blue")).to_have_attribute("aria-pressed", "true")
    user.page.wait_for_function(
        """() => [...document.querySelectorAll("canvas")].map(each =>
        each.getContext("2d").getImageData(0, 0, 1, 1).data) == "0,0,255,255,0,0,255,255" """
    )
    other.find("Brightness", "slider").fill("77")
    expect(user.find("Brightness", "slider")).to_have_value("77")


def test_it_says_when_the_board_is_away_and_recovers(tmp_path, free_port, visit):
    with Served(tmp_path, free_port):
        user = visit()
    expect(user.alert).to_contain_text("cannot be reached")
    user.tap("Power")
    presets = {"new": {"effect": "solid", "color": [0, 255, 0]}}
    with Served(tmp_path, free_port, presets=presets, playlist=[], power_limit_ma=900) as board:
        expect(user.playing).to_have_text("new")
        expect(user.alert).to_be_empty()
        board.expect(GREEN)  # and not off, long after that was asked
        user.view("Status")
        expect(user.page.locator("dl")).to_contain_text(
            re.compile(r"Frames a second[1-9].*\d mA of 900 mA.*RAM.*Wi-Fi.*Streamingnobody")
        )


def test_it_works_behind_a_password(tmp_path, free_port, visit):
    with Served(tmp_path, free_port, web={"password": "open sesame"}) as board:
        visit(http_credentials={"username": "me", "password": "open sesame"}).tap("blue")
        board.expect(BLUE)


def test_the_keyboard_alone_works_it(board, visit):
    user = visit("desktop")

    def tab_to(control):
        for _ in range(60):
            user.page.keyboard.press("Tab")
            if control.evaluate("each => each === document.activeElement"):
                return
        raise AssertionError(f"Tab never reaches {control}")

    tab_to(user.find("blue"))
    user.page.keyboard.press("Enter")
    board.expect(BLUE)
    tab_to(user.find("Brightness", "slider"))
    user.page.keyboard.press("Home")
    board.expect(BLACK)
    tab_to(user.find("Solid", "radio"))
    user.page.keyboard.press("ArrowDown")
    expect(user.playing).to_have_text("Aurora")


@both_screens
def test_every_control_has_a_name_and_room_for_a_thumb(board, visit, screen):
    user = visit(screen)
    for view in ("Presets", "Effects", "Colour", "Status"):
        user.view(view)
        tree = user.page.locator("body").aria_snapshot()
        controls = re.findall(
            r"- '?(?:button|slider|radio|checkbox|textbox|combobox|img)(.*)", tree
        )
        assert len(controls) > 5
        assert [each for each in controls if not each.startswith(' "')] == []
        boxes = [
            each.bounding_box()
            for each in user.page.locator("button:visible, [type=range]:visible").all()
        ]
        assert min(min(box["width"], box["height"]) for box in boxes) >= 40
        assert max(box["x"] + box["width"] for box in boxes) <= user.page.viewport_size["width"]
    sections = [each.bounding_box() for each in user.page.locator("section:visible").all()]
    assert len({(box["x"], box["y"]) for box in sections}) == (1 if screen == "phone" else 4)
