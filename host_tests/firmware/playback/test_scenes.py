"""Reading what plays, changing it while it plays, and each segment's own brightness."""

import json

import pytest

from picture_files import write_picture
from tmled import TM1923, effects
from tmled.controller import Controller, Matrix
from tmled.effects import _registry
from tmled_tools.testing import shown_ma

BLACK, RED, BLUE = (0, 0, 0), (200, 0, 0), (0, 0, 200)
STEP_MA = 18 / 256  # of a TM1923


@pytest.fixture(autouse=True)
def _test_effects(monkeypatch):
    monkeypatch.setattr(_registry, "registered", {})
    effects.register("clock", lambda fx: fx.fill((fx.t // 100, fx.age // 100, fx.intensity)))


def halves(pixels=2, **options):
    strip = TM1923(2, pixels)
    controller = Controller(strip, **options)
    controller.add_segment("left", 0, pixels // 2)
    controller.add_segment("right", pixels // 2)
    controller.render(0)
    return strip, controller


def frame_at(controller, strip, t_ms):
    controller.render(t_ms)
    return list(strip)


def light_at(controller, strip, t_ms):
    controller.render(t_ms)
    strip.show()
    return [ma for pixel in shown_ma(strip) for ma in pixel]


@pytest.mark.parametrize(
    "settings",
    [
        {"intensity": 0.9},
        {"color": "red"},
        {"colors": ["red", "blue"]},
        {"palette": "ice"},
        {"seed": 7},
        {"text": "open"},
        {"direction": "up"},
        {"brightness": 0.5},
    ],
    ids=lambda settings: next(iter(settings)),
)
@pytest.mark.parametrize("fade_ms", [0, 400])
def test_an_adjusted_effect_keeps_its_time(settings, fade_ms):
    strip, controller = halves()
    controller.play("clock")
    controller.render(3000)
    controller.adjust(fade_ms, **settings)
    assert [pixel[:2] for pixel in frame_at(controller, strip, 4000)] == [(40, 40)] * 2


def test_a_new_speed_counts_from_now_and_only_on_its_segment():
    strip, controller = halves()
    controller.play("clock")
    controller.render(3000)
    controller.adjust(segment="Right", speed=4, intensity=0.25)
    assert frame_at(controller, strip, 3000) == [(30, 30, 128), (30, 30, 64)]
    assert frame_at(controller, strip, 4000) == [(40, 40, 128), (70, 70, 64)]
    controller.adjust(speed=0)
    assert frame_at(controller, strip, 9000) == [(40, 40, 128), (70, 70, 64)]


@pytest.mark.parametrize(
    ("effect", "settings"),
    [
        ("comet", {"palette": "lava"}),
        ("twinkle", {"seed": 9, "intensity": 1}),
        ("text", {"text": "Hi", "direction": "right"}),
    ],
)
def test_it_goes_on_as_if_it_had_had_those_settings_from_the_start(effect, settings):
    def film(at_start, later):
        strip = TM1923(2, 64)
        controller = Controller(strip)
        controller.add_segment("sign", matrix=Matrix(8))
        controller.play(effect, **at_start)
        controller.render(0)
        controller.render(2500)
        controller.adjust(**later)
        return [frame_at(controller, strip, t_ms) for t_ms in range(2500, 4000, 300)]

    assert film({}, settings) == film(settings, {}) != film({}, {})


def test_an_adjustment_fades():
    strip, controller = halves(fade_ms=1000)
    controller.play("solid", 0, color=RED)
    controller.adjust(color=BLUE)
    assert frame_at(controller, strip, 500) == [(100, 0, 100)] * 2


def test_it_keeps_the_other_settings_and_none_puts_one_back():
    _, controller = halves()
    controller.play("comet", speed=2, seed=3, color="red")
    controller.adjust(palette="ice", seed=None)
    assert controller.scene == {"effect": "comet", "speed": 2, "palette": "ice"}


def test_it_holds_the_playlist_and_changes_neither_the_preset_nor_the_switch():
    strip, controller = halves()
    controller.add_preset("red", "solid", color=RED)
    controller.add_preset("black", "solid", color=BLACK)
    controller.playlist(["red", "black"], 1)
    controller.adjust(color=BLUE)
    assert (frame_at(controller, strip, 1500), controller.preset) == ([BLUE] * 2, None)
    controller.restart_playlist()
    assert frame_at(controller, strip, 1500) == [RED] * 2
    controller.off()
    controller.adjust(color=BLUE)
    assert frame_at(controller, strip, 1500) == [BLACK] * 2


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"color": BLUE, "speed": 21}, "speed is 0 to 20, got 21"),
        ({"sped": 2}, 'did you mean "speed"'),
        ({"segment": "top", "color": BLUE}, 'no segment "top"'),
        ({"color": BLUE, "palette": "ice"}, "got color and palette"),
        ({"fade_ms": -1, "color": BLUE}, "fade_ms is 0 to"),
    ],
)
def test_a_refused_adjustment_changes_nothing(settings, message):
    strip, controller = halves()
    controller.add_preset("red", "solid", color=RED)
    controller.play("red")
    with pytest.raises(ValueError, match=message):
        controller.adjust(**settings)
    assert (frame_at(controller, strip, 0), controller.preset) == ([RED] * 2, "red")


def test_the_scene_is_in_the_form_of_a_preset():
    _, controller = halves()
    controller.play("fire", speed=2, intensity=0.5)
    assert controller.scene == {"effect": "fire", "speed": 2}
    controller.play("solid", segment="right", color="2700K", brightness=0.25)
    right = {"effect": "solid", "color": "2700K", "brightness": 0.25}
    assert controller.scene == {"effect": "fire", "speed": 2, "segments": {"right": right}}


@pytest.mark.parametrize(
    "preset",
    [
        {"effect": "comet", "colors": [RED, "3000K"], "brightness": 0.5},
        {"effect": "gradient", "palette": [(0.2, "red"), (0.9, 0x0000FF)]},
        {"segments": {"right": {"effect": "twinkle", "seed": 4, "intensity": 1}}},
        {"effect": "fire", "brightness": 0.2, "segments": {"right": {"effect": "ocean"}}},
        {
            "effect": "fire",
            "brightness": 0.2,
            "segments": {"right": {"effect": "ocean", "brightness": 1}},
        },
        {"effect": "fire", "segments": {"left": {"effect": "ocean", "on": False}}},
    ],
)
def test_the_scene_goes_through_json_and_plays_the_same_on_another_controller(preset):
    def played(scene):
        strip, controller = halves(16)
        controller.add_preset("a", **scene)
        controller.play("a")
        return light_at(controller, strip, 1500), json.loads(json.dumps(controller.scene))

    light, scene = played(preset)
    assert any(light)
    assert played(scene) == (light, scene)


def test_the_scene_is_a_copy():
    _, controller = halves()
    controller.play("gradient", colors=[RED, BLUE])
    before, scene = json.dumps(controller.scene), controller.scene
    scene["palette"][0][0], scene["speed"] = 1, 9
    assert json.dumps(controller.scene) == before


@pytest.mark.parametrize("gamma", [1, 2.2])
@pytest.mark.parametrize("effect", ["image", "wiring_test", "police", "solid"])
def test_a_segments_brightness_scales_its_light_whatever_the_other_has(tmp_path, effect, gamma):
    strip, controller = halves(24, gamma=gamma)
    controller.play("solid", color="white")
    picture = write_picture(tmp_path / "white.tmi", (255, 255, 255))
    controller.play(effect, segment="left", image=str(picture))
    left = slice(3 * 12)
    full = light_at(controller, strip, 0)[left]
    assert max(full) > 50 * STEP_MA
    for own in (3 / 255, 0.4):
        for others in (0, 0.1, 0.7, 1):
            controller.adjust(segment="left", brightness=own)
            controller.adjust(segment="right", brightness=others)
            light = light_at(controller, strip, 0)
            assert light[left] == pytest.approx([own * ma for ma in full], abs=2 * STEP_MA)
            assert light[-1] == pytest.approx(others * 255 * STEP_MA, abs=2 * STEP_MA)
