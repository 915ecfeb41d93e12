"""Whatever the API can set, a config's preset can too, and the reverse."""

import pytest

from house import HALVES, RED, STRIP, House
from picture_files import write_picture
from sequence_files import counting, write_sequence
from tmled._show.settings import SETTINGS

SIGN = [STRIP | {"pixels": 64, "matrix": {"width": 8}}, STRIP | {"pin": 3}]
# For each setting, an effect that shows it, and a value that is not its default.
SAMPLES = {
    "effect": ("comet", "ocean"),
    "speed": ("comet", 3.3),
    "intensity": ("comet", 0.1),
    "color": ("comet", "2700K"),
    "colors": ("gradient", ["red", "#00ff80", [0, 0, 255]]),
    "palette": ("gradient", [[0.2, "3000K"], [0.6, "blue"]]),
    "seed": ("noise", 999_999_999),
    "text": ("text", "Café"),
    "direction": ("text", "up"),
    "image": ("image", "dot.tmi"),
    "sequence": ("sequence", "other.tms"),
    "loop": ("sequence", False),
    "background": ("comet", "warm white"),
    "width": ("bulbs", 3),
    "gap": ("bulbs", 2),
    "reverse": ("comet", True),
    "frozen": ("comet", True),
    "span": ("comet", True),
    "brightness": ("comet", 0.3),
    "on": ("gradient", False),
}


@pytest.fixture(autouse=True)
def _picture(tmp_path):
    write_picture(tmp_path / "dot.tmi", (1, 2, 3))
    for blue, name in enumerate(("song.tms", "other.tms")):
        write_sequence(tmp_path / name, counting(7, 68, blue=blue), step_ms=140)


def film(house, preset_id, **seg):
    house.post(ps=preset_id)
    house.post(seg=seg)
    frames = []
    for _ in range(3):
        house.run_ms(400, 400)
        frames.append(house.values())
    return frames


def test_a_saved_preset_keeps_its_own_fade(tmp_path):
    house = House(tmp_path, presets={"a": {"effect": "solid", "color": "blue"}}, remember=False)
    assert house.post(seg={"fade_ms": 4000, "col": [RED]})["seg"][0]["look"]["fade_ms"] == 4000
    saved = house.post(psave=0, n="slow")["ps"]
    house.post(ps=1)
    house.post(ps=saved)
    house.run_ms(2000)
    assert house.values()[0] == pytest.approx((127, 0, 127), abs=12)


@pytest.mark.parametrize("key", [key for key in SETTINGS if key != "fade_ms"])
def test_a_setting_does_the_same_by_the_api_and_comes_back_for_a_config(tmp_path, key):
    effect, value = SAMPLES[key]
    plain = {"effect": effect} | ({"sequence": "song.tms"} if effect == "sequence" else {})
    presets = {"plain": plain, "set": plain | {key: value}}
    house = House(tmp_path, strips=SIGN, presets=presets, remember=False)
    wanted = film(house, 2)
    assert film(house, 1) != wanted
    assert film(house, 1, **{key: value}) == wanted

    scene = house.controller.scene
    if "image" in scene:  # code names a file by its path, and a config by its name
        scene["image"] = scene["image"].removeprefix(f"{tmp_path}/")
    named = house.get("/json/state")["seg"][0]["look"]
    assert film(house, house.post(psave=0, n="saved")["ps"]) == wanted
    house = House(tmp_path, strips=SIGN, presets={"a": scene, "b": named}, remember=False)
    assert [film(house, preset_id) for preset_id in (1, 2, 101)] == [wanted] * 3


@pytest.mark.parametrize("key", ["seed", "text", "direction", "image", "on"])
def test_what_wled_has_no_number_for_is_reported_as_a_config_has_it(tmp_path, key):
    effect, value = SAMPLES[key]
    house = House(tmp_path, presets={"a": {"effect": effect, key: value}})
    assert house.get("/json/state")["seg"][0]["look"][key] == value


def test_a_config_takes_what_wleds_own_keys_have_set(tmp_path):
    house = House(tmp_path, segments=HALVES)
    gradient = house.fx("Gradient")
    left = {"fx": gradient, "sx": 0, "ix": 255, "bri": 3, "col": [[9, 90, 200]], "pal": 0}
    house.post(seg=[left, {"fx": gradient, "sx": 255, "bri": 200, "col": [[9, 90, 200]]}])
    wanted, scene = house.values(), house.controller.scene
    assert House(tmp_path, segments=HALVES, presets={"a": scene}).values() == wanted


def test_an_effect_by_its_name_leaves_the_colour_behind_as_one_by_its_number_does(tmp_path):
    house = House(tmp_path)
    assert film(house, 1, effect="Gradient") == film(house, 1, fx=house.fx("Gradient"))
    assert len(set(house.values())) == 4


@pytest.mark.parametrize("key", ["fx", "effect"])
def test_a_colour_by_its_name_is_used_although_the_segment_has_it_already(tmp_path, key):
    house = House(tmp_path)
    house.post(seg={"color": "red"})
    effect = {"fx": house.fx("Gradient"), "effect": "gradient"}[key]
    house.post(seg={key: effect, "color": "red"})
    assert house.values() == [RED] * 4


def test_what_a_config_refuses_is_refused(tmp_path):
    house = House(tmp_path)
    for key in SETTINGS:
        house.refusal(seg={key: {}})
    for key in ("speed", "intensity", "seed", "brightness", "color", "text"):
        assert key in house.refusal(seg={key: True})
    for name in ("../dot.tmi", "tmled.json", ".dot.tmi"):
        assert "image is the name of a .tmi file" in house.refusal(seg={"image": name})


def test_a_request_for_a_sequence_that_cannot_play_is_refused_and_the_old_one_goes_on(tmp_path):
    house = House(tmp_path, presets={"a": {"sequence": "song.tms", "frozen": True}})
    assert house.get("/json/page")["sequences"] == ["other.tms", "song.tms"]
    assert house.get("/json/page")["own_effects"] == []
    for name in ("../song.tms", "tmled.json"):
        assert "sequence is the name of a .tms file" in house.refusal(seg={"sequence": name})
    assert "there is no such file" in house.refusal(seg={"sequence": "gone.tms"})
    assert "name its file" in house.refusal(seg={"sequence": None})
    assert house.values()[3] == (1, 3, 0)
