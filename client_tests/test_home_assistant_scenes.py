"""A scene that Home Assistant has saved brings back the same light."""

import pytest

from board import BLACK, BLUE, GREEN, PIXELS, RED
from home_assistant import entity
from waiting import expect

PRESETS = pytest.mark.parametrize("preset", ["fire", "ocean", "bulbs", "bar"])


def entities_of(hass, *kinds):
    return [each for each in hass.ask("entity_ids") if each.split(".")[0] in kinds]


def play_and_see(board, hass, preset):
    """Returns the light of a preset that stands still and has several colours."""
    hass.play(preset)
    expect(lambda: len(set(board.pixels())) > 1, True)
    return board.pixels()


def go_solid_blue(board, hass):
    for segment in board.segments:
        hass.set_color(segment, [0, 0, 255], effect="Solid")
    board.expect_colors(BLUE)


@PRESETS
def test_a_scene_of_the_lights_comes_back_after_solid_blue(board, hass, preset):
    before = play_and_see(board, hass, preset)
    scene = hass.snapshot(entities_of(hass, "light"))
    go_solid_blue(board, hass)
    hass.call(scene, "turn_on")
    expect(board.pixels, before)


@PRESETS
def test_a_scene_of_the_whole_device_comes_back_after_another_preset(board, hass, preset):
    """The scene editor takes all of a device's entities."""
    before = play_and_see(board, hass, preset)
    scene = hass.snapshot(entities_of(hass, "light", "number", "select", "switch"))
    hass.play("blue")
    board.expect_colors(BLUE)
    hass.call(scene, "turn_on")
    expect(board.pixels, before)


def test_a_scene_of_the_whole_device_that_was_taken_in_the_dark_is_dark(board, hass):
    hass.play("blue")
    lights = entities_of(hass, "light")
    for light in lights:
        hass.call(light, "turn_off")
    scene = hass.snapshot(entities_of(hass, "light", "number", "select", "switch"))
    hass.play("blue")
    board.expect_colors(BLUE)
    hass.call(scene, "turn_on")
    board.expect_colors(BLACK)


def test_a_list_of_colors_comes_back_in_its_order(board, hass, last):
    hass.play("bulbs")
    scene = hass.snapshot(entities_of(hass, "light"))
    go_solid_blue(board, hass)
    hass.call(scene, "turn_on")
    board.expect_segment(last, [RED, GREEN, BLUE] * (PIXELS // 3))


def test_a_scene_switches_a_light_off_again(board, hass, last):
    hass.call(entity("light", segment=last), "turn_off")
    scene = hass.snapshot(entities_of(hass, "light"))
    go_solid_blue(board, hass)
    hass.call(scene, "turn_on")
    board.expect_colors(*[RED] * last, BLACK)
