"""What requests do to the light, as the chips' models read it."""

import json
from base64 import b64decode

import pytest

from house import BLACK, BLUE, GREEN, HALVES, PLAYLIST, RED, STRIP, TM1923_MA, House
from tmled import effects
from tmled_tools.sim.web_client import request_for


@pytest.fixture
def house(tmp_path):
    return House(tmp_path)


def test_on_off_and_brightness(house):
    assert (house.post(on=False)["on"], house.values()) == (False, [BLACK] * 4)
    assert (house.post(on="t")["on"], house.values()) == (True, [RED] * 4)
    assert (house.post(bri=51)["bri"], house.values()) == (51, [(51, 0, 0)] * 4)
    state = house.post(bri=0)
    assert (state["on"], state["bri"]) == (False, 51)
    assert house.post(bri=60, on=False)["on"] is False
    assert house.post(bri=70)["on"] is True
    assert [house.post(bri=value)["bri"] for value in range(1, 256)] == list(range(1, 256))


@pytest.mark.parametrize(
    ("wishes", "halfway", "end"),
    [
        ({"bri": 51}, (153, 0, 0), (51, 0, 0)),
        ({"on": False}, (127, 0, 0), BLACK),
        ({"seg": {"bri": 51}}, (153, 0, 0), (51, 0, 0)),
        ({"seg": {"bri": 51, "col": [GREEN]}}, (127, 26, 0), (0, 51, 0)),
        ({"ps": 2}, (127, 0, 127), BLUE),
        ({"seg": {"col": [GREEN]}}, (127, 127, 0), GREEN),
    ],
)
@pytest.mark.parametrize("key", ["tt", "transition"])
def test_a_transition_counts_tenths_of_a_second(house, wishes, halfway, end, key):
    assert house.post(**wishes, **{key: 20})["transition"] == (20 if key == "transition" else 0)
    house.run_ms(1000)
    assert house.values()[0] == pytest.approx(halfway, abs=2)
    house.run_ms(1000)
    assert house.values()[0] == end


def test_a_button_ends_a_glide_of_the_brightness(house):
    assert house.post(bri=1, tt=20)["bri"] == 1
    house.run_ms(500)
    house.controller.brightness = 0.4
    house.run_ms(2000)
    assert house.get("/json/state")["bri"] == 102


def test_each_segment_has_its_own_colour_switch_and_light(tmp_path):
    house = House(tmp_path, segments=HALVES, gamma=2)
    house.post(seg=[{"id": 1, "col": ["00FF00"]}])
    assert house.values() == [RED, RED, GREEN, GREEN]
    house.post(seg=[{"bri": 204}, {"bri": 51}])
    assert [max(pixel) for pixel in house.values()] == pytest.approx([204, 204, 51, 51], abs=2)
    left, right = house.post(seg={"id": 0, "on": "t"})["seg"]
    assert house.values()[:2] == [BLACK] * 2
    assert (left["n"], left["on"], left["bri"], left["col"]) == ("left", False, 204, [[255, 0, 0]])
    assert (right["start"], right["stop"], right["bri"]) == (2, 4, 51)
    house.post(seg={"on": True, "bri": 255, "col": [BLUE]})
    assert house.values() == [BLUE] * 4


def test_strips_with_no_segments_are_one_each_and_only_a_tm1814_has_white(tmp_path):
    house = House(tmp_path, strips=[STRIP, {"chip": "TM1814", "pin": 3, "pixels": 2}])
    leds = house.get("/json/info")["leds"]
    assert (leds["count"], leds["seglc"], leds["rgbw"]) == (6, [1, 3], True)
    second = house.post(seg={"id": 1, "col": [[0, 0, 0, 255]]})["seg"][1]
    assert (second["start"], second["stop"], second["col"]) == (4, 6, [[0, 0, 0, 255]])
    assert house.values(0) == [RED] * 4
    assert house.ma(1) == [pytest.approx((0, 0, 0, 6.5), abs=0.03)] * 2


@pytest.mark.parametrize("effect", effects.names())
def test_an_effect_plays_as_it_does_from_a_config(tmp_path, effect):
    strips = [STRIP | {"pixels": 16}]
    look = {"effect": effect, "speed": 2, "intensity": 0.25, "palette": "gold"}
    look |= {"palette": ["red"]} if effect == "solid" else {}
    wanted, house = (
        House(tmp_path, strips=strips, presets={"a": look}),
        House(tmp_path, strips=strips),
    )
    label = effect.replace("_", " ").capitalize()
    house.post(seg={"fx": house.fx(label), "sx": 160, "ix": 64, "pal": house.pal("Gold")})
    for each in (house, wanted):
        each.run_ms(900, 900)
    assert house.values() == wanted.values()
    house.post(seg={"on": False})
    assert house.values() == [BLACK] * 16


def test_trying_every_effect_leaves_only_the_last_ones_in_ram(house):
    for number in range(len(effects.names())):
        house.post(seg={"fx": number})
    assert sum("._builtin." in name for name in house.board.modules) <= 3


def test_every_step_of_the_sliders_reads_back(house):
    told = [house.post(seg=dict.fromkeys(("sx", "ix", "bri"), at))["seg"][0] for at in range(256)]
    assert [(each["sx"], each["ix"], each["bri"]) for each in told] == [
        (at,) * 3 for at in range(256)
    ]


def test_a_slider_does_not_restart_the_effect(tmp_path):
    house = House(tmp_path, presets={"a": {"effect": "rainbow"}})
    house.run_ms(1234)
    before = house.values()
    assert (house.post(seg={"sx": 200})["ps"], house.values()) == (-1, before)


def test_a_colour_takes_the_palettes_place_until_another_effect_is_picked(house):
    gradient, flow = house.fx("Gradient"), house.fx("Palette flow")
    house.post(seg={"fx": gradient})
    assert len(set(house.values())) == 4
    assert house.post(seg={"col": [RED]})["seg"][0]["pal"] == house.pal("Colour")
    assert house.values() == [RED] * 4
    house.post(seg={"fx": flow, "pal": house.pal("Colour")})
    assert {(red > 0, green, blue) for red, green, blue in house.values()} == {(True, 0, 0)}
    assert house.post(seg={"fx": gradient})["seg"][0]["pal"] == house.pal("Default")
    house.post(seg={"fx": 0})
    assert house.values() == [RED] * 4


@pytest.mark.parametrize(
    "look",
    [
        {"effect": "solid", "color": "2700K", "brightness": 0.3},
        {"effect": "gradient", "palette": "Ice", "speed": 0},
        {"effect": "gradient", "palette": [[0.1, "red"], [0.7, "3000K"]], "speed": 20},
        {"effect": "text", "text": "光", "color": [0, 9, 9], "seed": 5},
        {"segments": {"right": {"effect": "gradient", "colors": ["red", "blue"]}}},
    ],
)
def test_a_preset_goes_on_if_its_state_is_sent_back_and_is_the_same_when_saved(tmp_path, look):
    house = House(tmp_path, segments=HALVES, presets={"a": look}, playlist=["a"])
    state, values = house.get("/json/state"), house.values()
    assert (house.post(seg=state["seg"]), state["pl"]) == (state, PLAYLIST)
    house.post(ps=house.post(psave=0, n="copy")["ps"])
    assert (house.get("/json/state")["seg"], house.values()) == (state["seg"], values)


def test_what_a_client_picks_holds_the_playlist_until_that_is_started_again(tmp_path):
    house = House(tmp_path, playlist=["red", "blue"], duration_s=1)
    assert house.get("/presets.json")["250"]["playlist"] == {"ps": [1, 2], "dur": [10, 10]}
    for wishes, color in (
        ({"ps": 2}, BLUE),
        ({"seg": {"col": [GREEN]}}, GREEN),
        ({"playlist": {}}, RED),
    ):
        assert house.post(**wishes)["pl"] == -1
        house.run_ms(1100)
        assert house.values()[0] == color
        assert (house.post(ps=PLAYLIST)["pl"], house.values()[0]) == (PLAYLIST, RED)
    assert house.post(np=True)["ps"] == 2
    house.run_ms(1100)
    assert house.values()[0] == RED


@pytest.mark.parametrize(
    ("wishes", "words"),
    [
        ({"bri": 256}, "bri is 0 to 255, got 256"),
        ({"bri": "~x"}, "bri is a number"),
        ({"bri": True}, "got 'true'"),
        ({"np": "no"}, "np is True or False"),
        ({"playlist": False}, "comes from the config"),
        ({"on": "yes"}, "on is true"),
        ({"tt": -1}, "tt is 0 to 36000"),
        ({"transition": 1.5}, "whole number"),
        ({"ps": 3}, "no preset 3"),
        ({"ps": PLAYLIST}, "no preset 250"),
        ({"playlist": {"ps": [1]}}, "comes from the config"),
        ({"seg": 1}, "seg is an object"),
        ({"seg": [{"col": [BLUE]}, {}]}, "id is 0 to 0, got 1"),
        ({"seg": {"fx": len(effects.names())}}, "fx is 0 to"),
        ({"seg": {"pal": None}}, "pal is 0 to"),
        ({"seg": {"col": [[0, 0, 256]]}}, "got 256"),
        ({"seg": {"col": ["blue"]}}, "a colour is"),
        ({"seg": {"col": "0000ff"}}, "col is a list"),
        ({"seg": {"colors": ["red", "bleu"]}}, "got 'bleu'"),
        ({"seg": {"text": "x" * 201}}, "0 to 200"),
        ({"seg": {"effect": "光"}}, 'no effect "光"'),
        ({"psave": 0}, "name is 1 to 40"),
        ({"psave": 0, "n": "  "}, "name is 1 to 40"),
        ({"psave": 0, "n": "RED"}, 'a preset "red" already'),
        ({"psave": 1, "n": "a"}, "101 to 116"),
        ({"psave": 0, "n": "a", "ps": 2}, "one at a time"),
        ({"pdel": 1}, "no saved preset"),
        ({"pren": 1, "n": "a"}, "no saved preset"),
    ],
)
def test_a_bad_value_is_named_and_nothing_of_its_request_is_done(house, wishes, words):
    assert words in house.refusal(**{"bri": 9, "transition": 5} | wishes)


def test_what_ledfx_hyperion_and_hyperhdr_ask(tmp_path):
    house = House(tmp_path, live={"protocols": "usb"})
    info = house.get("/json/info")
    assert (info["brand"], info["name"], info["mac"]) == ("tmled", "Porch", "28cdc1000001")
    assert (info["vid"] >= 2110060, info["udpport"], house.get("/json/cfg")) == (True, 21324, {})
    assert house.get("/json/nodes") == {"nodes": []}
    assert (info["liveseg"], "matrix" in info["leds"]) == (-1, False)
    assert set(house.get("/json/")) == {"state", "info", "effects", "palettes"}
    wishes = {"on": True, "live": True, "bri": 51, "udpn": {"send": False, "recv": False}}
    answer = house.exchange(request_for("/json/state", wishes).replace(b"POST", b"PUT"))
    assert (answer.json, house.values()[0]) == ({"success": True}, (51, 0, 0))


def test_the_status(tmp_path):
    house = House(tmp_path, power_limit_ma=500, supply_v=5, live={"protocols": "usb"})
    house.run_ms(3000, 25)
    info = house.get("/json/info")
    assert (info["uptime"], info["leds"]["fps"], info["leds"]["maxpwr"]) == (3, 40, 500)
    assert (info["wifi"], info["live"]) == ({"rssi": -60, "signal": 80}, False)
    house.post(bri=128)
    half_ma = house.get("/json/info")["leds"]["pwr"]
    house.post(on=False)
    black_ma = house.get("/json/info")["leds"]["pwr"]
    assert info["leds"]["pwr"] - black_ma == pytest.approx(4 * TM1923_MA, abs=1)
    assert half_ma - black_ma == pytest.approx(2 * TM1923_MA, abs=1)


def test_the_picture_is_upright_and_small(tmp_path):
    panel = STRIP | {"pixels": 3, "matrix": {"width": 2}, "map": [2, 1, -1, 0]}
    strips = [panel, STRIP | {"pin": 3, "pixels": 4096}]
    strips += [STRIP | {"pin": 4, "pixels": 1024, "matrix": {"width": 32}}]
    house = House(tmp_path, strips=strips, presets={"a": {"effect": "rainbow"}})
    names = [each["n"] for each in house.get("/json/state")["seg"]]
    pictures = dict(zip(names, house.get("/json/picture"), strict=True))
    small, long, large = (pictures[f"strip {number}"] for number in range(3))
    assert [(each["w"], each["h"]) for each in (small, long, large)] == [(2, 2), (128, 1), (16, 16)]
    shown = house.values(0)
    assert b64decode(small["data"]) == bytes([*shown[2], *shown[1], *BLACK, *shown[0]])
    assert b64decode(long["data"]) == bytes(
        each for pixel in house.values(1)[::32] for each in pixel
    )
    assert len(json.dumps([small, long, large])) < 3000
