"""The page: plain light, power, brightness, segments, sliders and the picture."""

import pytest
from playwright.sync_api import expect

from served import BLACK, BLUE, CONFIG, GREEN, ONE_MATRIX, RED, WHITE, expect_soon

pytestmark = pytest.mark.browser
WARM_LED = {"strips": [CONFIG["strips"][0] | {"white_k": 2700}]}
DIM = {"effect": "solid", "color": "red", "brightness": 0.05}


def pixels_shown(user, segment):
    canvas = user.page.locator("#picture canvas").nth(segment)
    values = canvas.evaluate(
        "each => [...each.getContext('2d').getImageData(0, 0, each.width, each.height).data]"
    )
    return [values[at : at + 3] for at in range(0, len(values), 4)]


@pytest.mark.parametrize("size", ["phone", "desktop"])
def test_a_white_or_a_colour_is_one_tap_away(serve, visit, size):
    with serve(**WARM_LED) as light:
        user = visit(size)
        expect(user.find("Warm")).to_be_in_viewport(ratio=1)
        expect(user.find("Green")).to_be_in_viewport(ratio=1)
        user.tap("Warm")
        light.expect(WHITE)
        expect(user.playing).to_have_text("Warm white")
        user.expect_reading("Temperature", "2700 K")
        user.slide("Temperature", 1)
        light.expect_scene({"effect": "solid", "color": "9000K"})
        user.tap("Switch off")
        light.expect(BLACK)
        expect(user.playing).to_have_text("Off")
        user.tap("Green")
        light.expect(GREEN)
        user.expect_chosen("Green")


def test_hue_after_a_white_gives_that_hue(serve, visit):
    with serve(**WARM_LED) as light:
        user = visit()
        user.tap("Warm")
        light.expect(WHITE)
        user.slide("Hue", 240 / 358)
        light.expect(BLUE)
        user.slide("Saturation", 23 / 48)
        light.expect((10, 10, 20, 0))


def test_a_typed_colour_can_set_the_white_led_and_a_mistake_is_kept(light, visit):
    user = visit()
    user.enter("Or type a colour", "#0000ff33")
    light.expect((0, 0, 20, 4))
    for mistake in ("bleu", "500K", "constructor"):
        user.enter("Or type a colour", mistake)
        expect(user.page.get_by_text("That is not a colour")).to_be_visible()
    user.page.keyboard.press("Tab")
    user.await_state()
    expect(user.find("Or type a colour", "textbox")).to_have_value("constructor")
    assert len(user.changes()) == 1


def test_there_is_one_brightness_whatever_a_preset_has_set(serve, visit):
    with serve(presets={"dim": DIM}, playlist=None) as light:
        user = visit()
        user.expect_reading("Brightness", "5%")
        user.tap("Green")
        light.expect((0, 1, 0, 0))
        user.expect_reading("Brightness", "5%")
        user.slide("Brightness", 1)
        light.expect(GREEN)
        user.await_state()
        user.expect_reading("Brightness", "100%")


def test_dimming_leaves_the_playlist_playing(light, visit):
    user = visit()
    user.slide("Brightness", 19 / 54)
    light.expect((4, 0, 0, 0))
    user.await_state()
    expect(user.playing).to_have_text("Playlist: red")


def test_a_picked_segment_gets_its_own_colour_and_brightness(light, visit):
    user = visit()
    user.slide("Brightness", 19 / 54)
    user.tap("shelf", "Blue")
    light.expect((4, 0, 0, 0), (0, 0, 4, 0))
    user.slide("Brightness of shelf", 1)
    light.expect((4, 0, 0, 0), BLUE)
    user.tap("All")
    expect(user.playing).to_have_text("Red, Blue")
    user.slide("Brightness", 34 / 54)
    light.expect((2, 0, 0, 0), (0, 0, 10, 0))


def test_switching_a_segment_off_in_the_dark_leaves_it_dark(light, visit):
    user = visit()
    user.tap("Switch off", "shelf")
    user.tap("shelf", role="switch")
    expect_soon(lambda: light.ask("/json/state")["seg"][1]["on"], False)
    assert light.light() == [BLACK, BLACK]
    user.tap("Switch on")
    light.expect(RED, BLACK)


def test_the_power_button_lights_a_show_whose_segments_are_all_off(light, visit):
    light.change(seg={"on": False})
    user = visit()
    expect(user.playing).to_have_text("Off")
    user.tap("Switch on")
    light.expect(RED)


def test_two_phones_that_both_switch_off_leave_it_off(light, visit):
    user, other = visit(), visit()
    other.set_hidden(True)  # so that it has not heard yet
    user.tap("Switch off")
    light.expect(BLACK)
    with other.page.expect_response("**/json/state"):
        other.tap("Switch off")
    assert light.ask("/json/state")["on"] is False


def test_a_scroll_that_starts_on_a_slider_only_scrolls(light, visit):
    user = visit()
    for slider in ("Brightness", "Hue"):
        x, y = user.place_on(slider, 0.5)
        user.touch("Start", x, y)
        for step in range(1, 11):
            user.touch("Move", x + step, y - 10 * step)
        user.touch("End")
    user.await_state()
    assert user.page.locator("#screens").evaluate("screens => screens.scrollTop") > 20
    assert user.changes() == []


def test_a_slider_that_is_held_stays_until_it_is_released(light, visit):
    user = visit()
    start, end = user.place_on("Brightness", 1), user.place_on("Brightness", 34 / 54)
    user.touch("Start", *start)
    user.touch("Move", *end)
    light.expect((10, 0, 0, 0))
    light.change(brightness=0.2)
    user.await_state()
    user.expect_reading("Brightness", "50%")
    user.touch("End")
    user.expect_reading("Brightness", "20%")
    assert light.light()[0] == (4, 0, 0, 0)


def test_the_picture_has_the_levels_and_the_tint_of_the_white_led(serve, visit):
    with serve(**WARM_LED) as light:
        user = visit()
        expect_soon(lambda: pixels_shown(user, 0), [[255, 0, 0]] * 4)
        light.change(seg=[{"color": [0, 0, 0, 255]}, {"color": "blue", "brightness": 0.2}])
        expect_soon(lambda: pixels_shown(user, 1)[0], [0, 0, round(255 * 0.2 ** (1 / 2.2))])
        assert pixels_shown(user, 0)[0] == pytest.approx([255, 173, 90], abs=3)
        light.change(on=False)
        expect_soon(lambda: pixels_shown(user, 0)[0], [0, 0, 0])


def test_the_picture_shows_a_matrix_whole(serve, visit):
    presets = {"half": {"effect": "bar", "color": "red"}}
    with serve(**ONE_MATRIX, presets=presets, playlist=None):
        user = visit("small")
        expect_soon(lambda: pixels_shown(user, 0), ([[255, 0, 0]] * 8 + [[0, 0, 0]] * 8) * 16)
        canvas = user.page.locator("#picture canvas")
        expect(canvas).to_be_in_viewport(ratio=1)
        assert canvas.bounding_box()["width"] == canvas.bounding_box()["height"] >= 80
