"""A request is carried out as WLED would, or refused with the reason."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from house import BLACK, BLUE, GREEN, HALVES, PLAYLIST, RED, STRIP, House
from tmled_tools.sim.web_client import request_for

SIGN = [STRIP | {"pixels": 256, "matrix": {"width": 32}}]
THREE = {name: {"effect": "solid", "color": name} for name in ("red", "green", "blue", "white")}
FLAGS, BYTES = st.booleans(), st.integers(1, 255)
# The keys of WLED 0.15's state and segments that can be read back there, from its json.cpp.
STATE_KEYS = {
    "on": FLAGS,
    "bri": BYTES,
    "transition": st.integers(0, 9),
    "ps": st.integers(1, 4),
    "lor": st.integers(0, 2),
    **dict.fromkeys(("mainseg", "ledmap", "bs"), st.integers(0, 1)),
    "nl": st.fixed_dictionaries({"on": FLAGS}),
    "udpn": st.fixed_dictionaries({"send": FLAGS, "recv": FLAGS}),
}
SEGMENT_KEYS = {
    **dict.fromkeys(("on", "frz", "sel", "rev", "mi", "rY", "mY", "tp", "o1", "o2", "o3"), FLAGS),
    **dict.fromkeys(("bri", "sx", "ix", "c1", "c2", "c3", "cct"), BYTES),
    **dict.fromkeys(("start", "len", "grp", "spc", "of", "set", "si", "m12"), st.integers(0, 2)),
    **dict.fromkeys(("fx", "pal", "stop"), st.integers(1, 9)),
    "n": st.sampled_from(["left", "hall"]),
}
WLEDS_DEFAULTS = {"grp": 1, "c1": 128, "c2": 128, "c3": 16, "cct": 127}


@pytest.fixture
def house(tmp_path):
    return House(tmp_path, segments=HALVES, presets=THREE)


def one_of_the(keys):
    return st.one_of(st.tuples(st.just(key), values) for key, values in keys.items())


def test_what_is_answered_with_success_reads_back(house):
    @settings(max_examples=250)
    @given(one_of_the(STATE_KEYS) | one_of_the(SEGMENT_KEYS).map(lambda pair: ("seg", pair)))
    def check(wish):
        key, value = wish
        before = house.get("/json/state")
        wishes = {key: [dict([value])] if key == "seg" else value}
        answer = house.exchange(request_for("/json/state", wishes))
        state = house.get("/json/state")
        if answer.status != 200:
            assert (answer.status, bool(answer.json["error"]), state) == (400, True, before)
        elif key == "seg":
            assert state["seg"][0].get(value[0], WLEDS_DEFAULTS.get(value[0], 0)) == value[1]
        elif key == "nl":
            assert state[key]["on"] == value["on"]
        else:
            assert state.get(key, 0) == value

    check()


@pytest.mark.parametrize(
    ("wishes", "words"),
    [
        ({"udpn": {"rgrp": 1}}, "no sync"),
        ({"lor": 1}, 'add "live"'),
        ({"brightnes": 0}, '"brightnes" cannot be set to 0'),
        ({"n": "a"}, '"n" cannot be set'),
        ({"np": True, "on": False, "ps": 2}, "without ps"),
        ({"seg": {"i": [0, "ff0000"]}}, "no such setting"),
        ({"seg": {"stop": 3}}, "comes from the config"),
        ({"seg": {"n": "hall"}}, "name comes from the config"),
        ({"seg": {"pal": 2}}, "no list of colours"),
        ({"seg": {"col": [RED, BLACK, BLUE]}}, "third colour"),
        ({"seg": {"look": {"effect": "fire", "hue": 3}}}, '"hue" cannot be set'),
        ({"seg": [{"stop": 0}] * 65}, "0 to 64"),
        ({"ps": "7~9~"}, "from the board's list"),
    ],
)
def test_what_cannot_be_done_is_refused(house, wishes, words):
    assert words in house.refusal(**wishes)


def test_the_next_preset_is_refused_in_the_dark_unless_the_request_switches_on(house):
    house.post(on=False)
    assert '"on": true' in house.refusal(np=True)
    assert (house.post(np=True, on=True)["ps"], house.values()[0]) == (2, GREEN)


def test_a_preset_as_wled_saves_it_plays_and_its_padding_switches_segments_off(house):
    entry = {"id": 0, "start": 0, "stop": 2, "grp": 1, "spc": 0, "of": 0, "on": True, "frz": False}
    entry |= {"bri": 255, "cct": 127, "set": 0, "col": [BLUE, BLACK, BLACK], "fx": 0, "sx": 128}
    entry |= {"ix": 128, "pal": 0, "c1": 128, "c2": 128, "c3": 16, "sel": True, "rev": False}
    entry |= {"mi": False, "o1": False, "o2": False, "o3": False, "si": 0, "m12": 0}
    house.post(on=True, bri=255, transition=0, mainseg=0, seg=[entry] + [{"stop": 0}] * 31)
    assert house.values() == [BLUE, BLUE, BLACK, BLACK]


@pytest.mark.parametrize(
    ("start", "typed", "end"),
    [
        (9, "128", 128),
        (9, 128.0, 128),
        (9, "~", 10),
        (9, "~-", 8),
        (255, "~", 0),
        (0, "~-", 255),
        (9, "~0", 9),
        (9, "~10", 19),
        (9, "~-10", 0),
        (250, "~10", 255),
        (255, "~10", 255),
        (250, "w~10", 255),
        (255, "w~10", 0),
        (20, "10~20~", 10),
        (9, "50~50r", 50),
    ],
)
def test_a_number_can_be_written_as_wled_takes_it(house, start, typed, end):
    house.post(seg={"ix": start})
    assert house.post(seg={"ix": typed})["seg"][0]["ix"] == end


def test_presets_and_the_brightness_can_be_stepped(house):
    assert [house.post(ps="1~3~")["ps"] for _ in range(4)] == [2, 3, 1, 2]
    assert [house.post(ps="1~3~-")["ps"] for _ in range(2)] == [1, 3]
    assert [house.post(bri=typed)["bri"] for typed in ("128", 64.0, "~-14")] == [128, 64, 50]


@pytest.mark.parametrize(
    "requests",
    [
        [{"on": True, "tt": 20, "seg": {"col": [RED]}}],
        [{"tt": 20, "seg": {"col": [RED]}}, {"on": True, "tt": 20}],  # as Home Assistant does
        [{"ps": 1, "tt": 20}],
    ],
)
def test_what_played_before_the_light_went_off_does_not_show_when_it_fades_on(house, requests):
    house.post(ps=3)
    house.post(on=False)
    for wishes in requests:
        house.post(**wishes)
    house.run_ms(1000)
    assert house.values()[0] == pytest.approx((127, 0, 0), abs=1)


def test_a_presets_own_fade_counts_when_it_switches_the_light_on(tmp_path):
    house = House(tmp_path, presets=THREE | {"dawn": THREE["green"] | {"fade_ms": 4000}})
    house.post(on=False)
    house.post(ps=5)
    house.run_ms(2000)
    assert house.values()[0] == pytest.approx((0, 127, 0), abs=1)


@pytest.mark.parametrize(
    ("wishes", "end"),
    [({"on": False}, BLACK), ({"seg": {"col": [BLUE]}}, BLUE), ({"seg": {"bri": 51}}, (51, 0, 0))],
)
def test_a_long_fade_can_be_cut_short(house, wishes, end):
    house.post(**wishes, tt=12_000)
    house.run_ms(5000, 1000)
    house.post(**wishes, tt=10)
    house.run_ms(1000)
    assert house.values()[0] == end


def test_only_the_segment_that_is_named_has_its_fade_cut_short(tmp_path):
    house = House(tmp_path, segments=HALVES)
    house.post(seg={"col": [BLUE]}, tt=1000)
    house.post(seg={"id": 0, "col": [BLUE]}, tt=10)
    house.run_ms(1000)
    assert house.values()[0] == BLUE
    assert house.values()[3] == pytest.approx((252, 0, 3), abs=2)


def test_the_playlist_starts_with_the_fade_that_is_asked_for(tmp_path):
    house = House(tmp_path, playlist=["red", "blue"])
    house.post(ps=2)
    house.post(ps=PLAYLIST, tt=20)
    house.run_ms(1000)
    assert house.values()[0] == pytest.approx((127, 0, 127), abs=2)


def test_a_new_effect_for_one_segment_leaves_the_span_and_the_background_behind(house):
    house.post(seg={"effect": "comet", "span": True, "background": "blue", "frz": True})
    state = house.post(seg={"id": 1, "fx": house.fx("Bar"), "frz": True})
    assert state["seg"][1]["look"] == {
        "effect": "bar",
        "color": [*RED, 0],
        "palette": "default",
    } | {"frozen": True}


def test_stepping_through_the_palettes_passes_over_a_list_that_is_not_there(house):
    assert [house.post(seg={"id": 0, "pal": "~"})["seg"][0]["pal"] for _ in range(3)] == [1, 3, 4]


def test_the_lowest_bri_lights_a_show_whose_brightness_was_0(house):
    house.post(brightness=0, nl={"on": False, "dur": 60, "mode": 1, "tbri": 0, "rem": -1})
    assert house.post(bri=1)["brightness"] == 0.004


def test_a_fade_can_take_twenty_minutes(house):
    house.post(bri=1, tt=12_000)
    house.run_ms(600_000, 60_000)
    assert house.values()[0] == pytest.approx((128, 0, 0), abs=1)


@pytest.mark.parametrize("key", ["text", "n"])
@pytest.mark.parametrize("text", ["5 €", "I ♥ U", "it\u2019s", "9\u201317", "光 e\u0301"])
def test_a_text_is_drawn_as_from_a_config(tmp_path, key, text):
    presets = {name: {"effect": "text", "text": name, "speed": 0} for name in (text, "other")}
    house = House(tmp_path, strips=SIGN, presets=presets)
    wanted = house.values()
    assert house.post(ps=2) and house.values() != wanted  # noqa: PT018
    assert (house.post(seg={key: text})["seg"][0]["text"], house.values()) == (text, wanted)


def test_the_second_colour_is_the_background(house):
    state = house.post(seg={"effect": "bulbs", "gap": 1, "col": [RED, BLUE]})
    assert (state["seg"][0]["col"], house.values()) == ([[*RED], [*BLUE]], [RED, BLUE] * 2)
    house.post(seg={"col": [[], BLACK]})
    assert house.values() == [RED, BLACK] * 2


def test_reverse_reads_on_where_the_config_reverses_and_turns_that_back(tmp_path):
    presets = {"a": {"effect": "gradient", "colors": ["red", "blue"]}}
    house = House(tmp_path, segments={"all": {"reverse": True}}, presets=presets)
    assert (house.get("/json/state")["seg"][0]["rev"], house.values()[-1]) == (True, RED)
    assert (house.post(seg={"rev": False})["seg"][0]["rev"], house.values()[0]) == (False, RED)


def test_freeze_stops_an_effect_where_it_is_until_another_is_picked(tmp_path):
    house = House(tmp_path, presets={"a": {"effect": "rainbow"}})
    house.run_ms(700)
    before = house.values()
    house.post(seg={"frz": True})
    house.run_ms(700)
    assert house.values() == before
    house.post(seg={"frz": "t"})
    house.run_ms(700)
    assert house.values() != before
    house.post(seg={"frz": True})
    assert house.post(seg={"effect": "comet"})["seg"][0]["frz"] is False


def test_an_edit_with_the_tag_of_a_preset_that_is_gone_is_refused(house):
    saved = house.post(psave=0, n="mine")["ps"]
    tag = house.get("/presets.json")[str(saved)]["tag"]
    house.post(pdel=saved, tag=tag)
    house.post(ps=2)
    assert house.post(psave=0, n="mine")["ps"] == saved
    for key in ("pdel", "pren", "psave"):
        assert "changed or deleted" in house.refusal(**{key: saved}, n="other", tag=tag)


@pytest.mark.parametrize(
    ("request_bytes", "restarts"),
    [
        (request_for("/reset"), True),
        (request_for("/json/state", {"rb": True}), True),
        (request_for("/json/state", {"rb": False}), False),
        (request_for("/reset").replace(b"GET", b"HEAD"), False),
        (request_for("/reset").replace(b"HomeAssistant", b"Mozilla"), False),
    ],
)
def test_a_restart_comes_after_the_answer_and_a_save(house, request_bytes, restarts):
    saved_at_reset, state_file = [], house.folder / "tmled.state"
    house.board.module("machine").reset = lambda: saved_at_reset.append(state_file.read_text())
    house.post(ps=3)
    assert ((house.exchange(request_bytes).status == 200) >= restarts, saved_at_reset) == (True, [])
    house.run_ms(500)
    assert ['"preset":"blue"' in text for text in saved_at_reset] == [True] * restarts
