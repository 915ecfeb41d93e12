"""Home Assistant's light entities."""

import pytest

from board import BLACK, BLUE, FULL_MA, GREEN, PIXELS, RED, SEGMENTS, SINGLE, WHITE_LED
from home_assistant import entity
from waiting import expect

HALF_RED = (FULL_MA // 2, 0, 0)


def lit_channels(frames):
    pixels = [pixel for frame in frames for pixel in frame]
    return {name for pixel in pixels for name, ma in zip("RGBW", pixel, strict=False) if ma}


def test_a_light_switches_and_dims(board, hass, last):
    light = entity("light", segment=last)
    hass.call(light, "turn_off")
    board.expect_colors(*[RED] * last, BLACK)
    assert hass.read(light) == "off"
    hass.call(light, "turn_on", brightness=128)
    board.expect_colors(*[RED] * last, HALF_RED)
    assert (hass.read(light), hass.read(light, "brightness")) == ("on", 128)


def test_a_light_takes_a_color(board, hass, last):
    hass.set_color(last, [0, 255, 0])
    board.expect_colors(*[RED] * last, GREEN)
    assert hass.read(entity("light", segment=last), "rgb_color") == [0, 255, 0]


def test_a_strip_without_a_white_led_is_offered_no_white(adopt, hass):
    adopt(SINGLE)
    assert hass.read("light.tmled", "supported_color_modes") == ["rgb"]


def test_white_lights_the_white_led(adopt, hass):
    board = adopt(SEGMENTS)
    hass.set_color(0, [0, 0, 0, 255])
    board.expect_colors(WHITE_LED, RED)
    assert hass.read("light.tmled", "rgbw_color") == [0, 0, 0, 255]


def test_the_main_light_dims_all_segments_and_leaves_their_switches(adopt, hass):
    board, main = adopt(SEGMENTS), entity("light", "main")
    hass.call(main, "turn_on", brightness=128)
    board.expect_colors(HALF_RED)
    hass.call("light.tmled", "turn_off")
    hass.call(main, "turn_off")
    board.expect_colors(BLACK)
    assert hass.read(main) == "off"
    hass.call(main, "turn_on")
    board.expect_colors(BLACK, HALF_RED)
    assert hass.read(main, "brightness") == 128


def test_every_effect_in_the_list_plays(adopt, hass):
    board = adopt(SINGLE)
    effects = hass.read("light.tmled", "effect_list")
    assert {"Solid", "Fire", "Palette flow"} < set(effects)
    for effect in effects:
        hass.call("light.tmled", "turn_on", effect=effect)
        playing = board.get("/json/state")["seg"][0]["look"]["effect"]
        assert playing == effect.lower().replace(" ", "_")
        assert hass.read("light.tmled", "effect") == effect


def test_green_and_then_scanner_in_green_is_green(board, hass, last):
    hass.set_color(last, [0, 255, 0])
    board.expect_segment(last, [GREEN] * PIXELS)
    hass.set_color(last, [0, 255, 0], effect="Scanner")
    expect(lambda: board.segment(last) == [GREEN] * PIXELS, False)
    frames = board.watch(last, 0.4)
    assert len(frames) > 1
    assert lit_channels(frames) == {"G"}
    assert hass.read(entity("light", segment=last), "rgb_color") == [0, 255, 0]


@pytest.mark.parametrize("off_s", [0, 0.2], ids=["cut", "faded"])
def test_blue_off_and_then_on_in_red_fades_up_only_red(board, hass, last, off_s):
    hass.play("blue")
    board.expect_colors(BLUE)
    hass.call(entity("light", segment=last), "turn_off", transition=off_s)
    board.expect_segment(last, [BLACK] * PIXELS)
    board.watch(last, off_s)  # The last of a fade is too dim to measure.
    hass.set_color(last, [255, 0, 0], transition=1)
    frames = board.watch(last, 0.7)
    assert len(frames) > 2
    assert lit_channels(frames) == {"R"}
    board.expect_segment(last, [RED] * PIXELS)


def test_dimming_over_a_minute_starts_slowly(board, hass, last):
    board.expect_colors(RED)
    hass.call(entity("light", segment=last), "turn_on", brightness=1, transition=60)
    assert board.watch(last, 0.2) == {(RED,) * PIXELS}
    assert hass.read(entity("light", segment=last), "brightness") == 1


def test_a_change_from_elsewhere_shows_at_the_next_poll(board, hass):
    board.post({"seg": {"col": [[0, 0, 255]]}})
    assert hass.read("light.tmled", "rgb_color") == [0, 0, 255]
