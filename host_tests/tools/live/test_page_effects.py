"""The page: choosing an effect, and its controls."""

import pytest
from playwright.sync_api import expect

from picture_files import write_picture
from sequence_files import write_sequence
from served import BLACK, GREEN, ONE_MATRIX, RED, expect_soon
from tmled import effects
from tmled._show.settings import SETTINGS

pytestmark = pytest.mark.browser
OWN_EFFECT = """
from tmled import effects
effects.register("all_green", lambda fx: fx.fill((0, 255, 0)))
"""


def labels_shown(user):
    return user.page.locator(".controls :is(label, summary > :first-child):visible")


def test_an_effect_after_a_colour_has_its_own_colours_and_speed(light, visit):
    light.change(seg={"speed": 0, "frozen": True, "background": "blue"})
    user = visit()
    user.tap("Orange", "Effects", "Rainbow")
    light.expect_scene({"effect": "rainbow"})


def test_a_segment_that_is_off_stays_off_when_all_are_changed(light, visit):
    user = visit()
    user.tap("Effects", "Comet", "shelf")
    user.tap("shelf", role="switch")
    user.tap("All")
    user.slide("Speed", 1)
    look = {"effect": "comet", "speed": 20}
    light.expect_scene(look | {"segments": {"shelf": look | {"on": False}}})
    user.tap("Light", "Green")
    light.expect(GREEN, BLACK)
    user.tap("shelf off", "Red")
    light.expect(GREEN, RED)


def test_the_highlighted_effect_plays_and_stays_when_it_is_tapped(serve, visit):
    look = {"effect": "gradient", "color": [0, 255, 0, 0], "intensity": 0.25}
    with serve(presets={"one": look, "two": {"effect": "fire"}}, playlist=["one", "two"]) as light:
        user = visit()
        user.tap("Effects")
        user.expect_chosen("Gradient")
        user.tap("Gradient")
        expect_soon(lambda: light.ask("/json/state")["pl"], -1)
        user.tap("Switch off")
        light.expect(BLACK)
        user.tap("Gradient")
        light.expect(GREEN)
        assert light.scene() == look


@pytest.mark.parametrize("size", ["phone", "small", "landscape"])
def test_the_box_for_the_text_comes_into_view(light, visit, size):
    user = visit(size)
    user.tap("Effects")
    user.unfold("Made for a matrix")
    user.tap("Text")
    expect(user.find("Your text", "textbox")).to_be_in_viewport(ratio=1)
    expect(user.find("Text")).to_be_in_viewport()


def test_effects_suit_the_layout_and_can_be_searched(serve, visit):
    with serve(**ONE_MATRIX):
        user = visit()
        user.tap("Effects")
        expect(user.page.locator(".tile canvas.matrix")).to_have_count(len(effects.names()) - 1)
        expect(user.find("Spiral")).to_be_visible()
        expect(user.find("Stairs")).to_be_hidden()
        search, shown = user.find("Search effects", "searchbox"), user.page.locator(".tile:visible")
        for words, found in {"STAIR": ["Stairs"], " color cyc": ["Colour cycle"], "zz": []}.items():
            search.fill(words)
            expect(shown).to_have_text(found)
        expect(user.page.get_by_text("No effect is like that")).to_be_visible()


def test_only_controls_that_work_are_shown_under_their_own_names(light, visit):
    user = visit()
    user.tap("Effects", "Comet")
    expect(labels_shown(user)).to_have_text(["Speed", "Tail length", "Colours", "More"])
    user.tap("Gradient")
    user.unfold("More")
    expect(labels_shown(user)).to_have_text(
        ["Balance of colours", "Colours", "More", "Reverse", "One effect across all segments"]
    )
    user.tap("shelf", "Fire", "All")
    expect(labels_shown(user)).to_have_count(0)
    expect(user.page.get_by_text("tap its segment")).to_be_visible()


def test_the_colour_of_the_gaps_is_shown_only_if_there_are_gaps(light, visit):
    user = visit()
    user.tap("Effects", "Bulbs")
    user.unfold("More")
    gap_color = labels_shown(user).filter(has_text="Colour of the gaps")
    expect(gap_color).to_have_count(0)
    light.change(seg={"gap": 1})
    expect(gap_color).to_have_count(1)


def test_a_held_slider_stays_when_another_phone_chooses_another_effect(light, visit):
    user = visit()
    user.tap("Effects", "Comet")
    start, end = user.place_on("Tail length", 0.5), user.place_on("Tail length", 0.25)
    user.touch("Start", *start)
    user.touch("Move", *end)
    light.expect_scene({"effect": "comet", "intensity": 0.25})
    light.change(seg={"effect": "fire", "intensity": 1})
    user.await_state()
    user.expect_reading("Tail length", "25%")
    user.touch("End")
    user.expect_reading("Flame height", "100%")


def test_a_users_own_effect_is_listed_with_the_usual_controls(serve, visit, tmp_path):
    (tmp_path / "mine.py").write_text(OWN_EFFECT)
    with serve(effects=["mine.py"]) as light:
        user = visit()
        user.tap("Effects", "All green")
        light.expect(GREEN)
        expect(labels_shown(user)).to_have_text(["Speed", "Intensity", "Colours", "More"])
        controls = zip(light.ask("/json/effects"), light.ask("/json/fxdata"), strict=True)
        assert dict(controls)["All green"] == "!,!;!;!"


def test_a_list_of_colours_is_made_by_taps(light, visit):
    user = visit()
    user.tap("Effects", "Scanner")
    user.unfold("Colours")
    user.tap("Your list", "Add a colour", "Add a colour", "Warm")
    light.expect_scene({"effect": "scanner", "palette": ["#ff0000", "#00ff00", "2700K"]})
    user.tap("Colour 1: Red", "Remove this one", "Blue")
    light.expect_scene({"effect": "scanner", "palette": ["#0000ff", "2700K"]})


def test_a_list_of_colours_is_typed_and_shown(light, visit):
    light.change(seg={"effect": "gradient"})
    user, other = visit(), visit()
    for each in (user, other):
        each.tap("Effects")
        each.unfold("Colours")
        each.tap("Your list")
    user.enter("Or type the list", "Red 10%,00ff00 ; 2700 K 62.5 %  #000000ff")
    palette = [[0.1, "Red"], [0, 255, 0, 0], [0.625, "2700 K"], [0, 0, 0, 255]]
    light.expect_scene({"effect": "gradient", "palette": palette})
    shown = other.find("Or type the list", "textbox")
    expect(shown).to_have_value("Red 10%, #00ff00, 2700 K 62.5%, #000000ff")
    user.enter("Or type the list", "red, bleu")
    expect(user.page.get_by_text("“bleu” is not a colour")).to_be_visible()
    user.enter("Or type the list", "red 90%, blue 10%")
    expect(user.message).to_contain_text("positions must rise")
    user.enter("Or type the list", "")
    light.expect_scene({"effect": "gradient"})


def test_a_wrong_number_or_a_missing_picture_is_explained(light, visit, tmp_path):
    picture = write_picture(tmp_path / "dot.tmi", (0, 255, 0))
    user = visit()
    user.tap("Effects", "Bulbs")
    for mistake in ("4x", "0", "257", "1.5"):
        user.enter("Pixels in a bulb", mistake)
        expect(user.page.get_by_text("Type a whole number from 1 to 256.")).to_be_visible()
    user.unfold("Made for a matrix")
    user.tap("Picture")
    light.expect_scene({"effect": "image"})
    picture.unlink()
    user.find("Picture file", "combobox").select_option("dot.tmi")
    expect(user.message).to_have_text("That picture is missing or damaged.")
    expect(user.find("Picture file", "combobox")).to_have_value("")
    assert len(user.changes()) == 3


@pytest.fixture
def light_with_sequences(serve):
    with serve(sequences=True) as served:
        yield served


def test_the_page_can_set_every_setting(light_with_sequences, visit, tmp_path):
    write_picture(tmp_path / "dot.tmi", (0, 255, 0))
    for name, color in {"a.tms": b"\0\0\xff", "b.tms": b"\0\xff\0"}.items():
        write_sequence(tmp_path / name, [color * 8])
    light, user, covered = light_with_sequences, visit(), set()

    def has_set(key, value):
        stored = "palette" if key == "colors" else key
        expect_soon(lambda: light.ask("/json/state")["seg"][0]["look"].get(stored), value)
        covered.add(key)

    user.tap("Effects", "Bulbs")
    has_set("effect", "bulbs")
    for key, label in {"width": "Pixels in a bulb", "gap": "Pixels between bulbs"}.items():
        user.enter(label, "3")
        has_set(key, 3)

    user.tap("Fire")
    user.slide("Speed", 0)
    has_set("speed", 0)
    user.slide("Flame height", 0.25)
    has_set("intensity", 0.25)
    user.unfold("Colours")
    user.tap("Ice")
    has_set("palette", "ice")
    user.tap("One colour", "Blue")
    has_set("color", "#0000ff")
    user.tap("Your list", "Add a colour")
    has_set("colors", ["#0000ff", "#ff0000"])
    user.unfold("Colours")
    user.unfold("More")
    switches = {"reverse": "Reverse", "frozen": "Freeze", "span": "One effect across all segments"}
    for key, label in switches.items():
        user.tap(label, role="switch")
        has_set(key, True)
    user.enter("Random pattern number", "42")
    has_set("seed", 42)
    user.unfold("Background")
    user.tap("Green")
    has_set("background", "#00ff00")
    user.tap("Leave it dark")
    has_set("background", None)

    user.unfold("Made for a matrix")
    user.tap("Text")
    user.find("Your text", "textbox").press_sequentially("<b>é")
    has_set("text", user.find("Your text", "textbox").input_value())
    for direction in reversed(SETTINGS["direction"][2]):
        user.tap(direction.capitalize())
        has_set("direction", None if direction == "left" else direction)
    user.tap("Sequence")
    has_set("sequence", "a.tms")
    user.find("Sequence file", "combobox").select_option("b.tms")
    light.expect(GREEN)
    user.tap("Repeat", role="switch")
    has_set("loop", False)
    user.tap("Picture")
    user.find("Picture file", "combobox").select_option("dot.tmi")
    has_set("image", "dot.tmi")
    light.expect(GREEN)

    user.tap("Presets", "Save the light as a preset")
    user.find("Seconds to fade in", "textbox").fill("0,25")
    user.enter("Name", "all")
    has_set("fade_ms", 250)
    expect(user.dialog).to_have_count(0)
    user.tap("desk")
    user.slide("Brightness of desk", 19 / 54)
    has_set("brightness", 0.2)
    user.tap("desk", role="switch")
    has_set("on", False)
    assert covered == set(SETTINGS)
