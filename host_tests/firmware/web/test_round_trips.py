"""Posting a state that the board has reported brings back that light."""

import numpy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from house import BLUE, GREEN, PLAYLIST, RED, STRIP, House
from picture_files import write_picture
from tmled._base.limits import MAX_SEGMENTS
from tmled_tools.sim.stand_ins import runtime

EFFECTS = ["solid", "gradient", "bar", "bulbs", "stripes", "fire", "text"]
STRIPS = [STRIP | {"pixels": 12}, {"chip": "TM1814", "pin": 3, "pixels": 6, "white_k": 3000}]
SEGMENTS = {"left": {"stop": 6}, "right": {"start": 6, "reverse": True}}
PRESETS = {
    "warm": {"effect": "solid", "color": "2700K", "brightness": 0.3},
    "flag": {"effect": "bulbs", "colors": ["red", "white", "blue"], "width": 2},
    "holly": {"effect": "bulbs", "colors": ["red", "green"], "width": 2},
    "sea": {"effect": "gradient", "palette": "ocean"},
    "logo": {"segments": {"left": {"effect": "image", "image": "dot.bin"}}},
    "fire": {"effect": "fire"},
}
BYTES = st.integers(0, 255)
COLORS = st.lists(BYTES, min_size=3, max_size=4)
WLEDS_KEYS = {"bri": BYTES, "on": st.booleans(), "col": st.tuples(COLORS)}
OTHER_KEYS = {
    "sx": BYTES,
    "ix": BYTES,
    "pal": st.sampled_from([0, 1, 3, 9, 22]),
    "rev": st.booleans(),
    "frz": st.booleans(),
    "speed": st.sampled_from([0, 0.01, 1.01, 20]),
    "brightness": st.sampled_from([0.001, 0.3]),
    "background": st.sampled_from([None, "blue", "3000K"]),
    "colors": st.lists(COLORS, min_size=1, max_size=3),
    "gap": st.integers(0, 2),
    "text": st.text(max_size=4),
}
PICKS = st.fixed_dictionaries({"ps": st.sampled_from([*range(1, len(PRESETS) + 1), PLAYLIST])})
LEVELS = st.fixed_dictionaries(
    {}, optional={"on": st.booleans(), "bri": BYTES, "transition": st.just(0)}
) | st.fixed_dictionaries({"brightness": st.sampled_from([0, 0.001, 0.3])})


def histories(segment_keys):
    optional = segment_keys | {"id": st.integers(0, 2), "effect": st.sampled_from(EFFECTS)}
    looks = st.fixed_dictionaries({"seg": st.fixed_dictionaries({}, optional=optional)})
    return st.lists(looks | looks | PICKS | LEVELS, min_size=1, max_size=4)


@pytest.fixture
def house(tmp_path, monkeypatch):
    monkeypatch.setattr(runtime, "POLL_MS", 0)  # since a state does not hold an effect's time
    write_picture(tmp_path / "dot.bin", (1, 2, 3))
    config = {"strips": STRIPS, "segments": SEGMENTS, "presets": PRESETS, "gamma": 2.2}
    return House(tmp_path, **config, playlist=["sea", "flag"], duration_s=1000)


def light(house):
    return house.ma(0), house.ma(1)


def after(house, history):
    for wishes in history:
        house.post(**wishes)
    return house.get("/json/state"), light(house)


def test_any_reported_state_comes_back(house):
    @settings(max_examples=60)
    @given(histories(WLEDS_KEYS | OTHER_KEYS), histories(WLEDS_KEYS | OTHER_KEYS))
    def check(first, second):
        state, wanted = after(house, first)
        after(house, second)
        back = house.post(**state)
        assert (back["seg"], light(house)) == (state["seg"], wanted)
        assert back.get("standby", back)["pl"] == state.get("standby", state)["pl"]

    check()


def test_the_present_state_changes_nothing(house):
    saved = house.folder / "tmled.state"

    @settings(max_examples=40)
    @given(histories(WLEDS_KEYS | OTHER_KEYS))
    def check(history):
        after(house, history)
        house.run_ms(12_000, 6000)  # so that the effects move on, and the state is saved
        before = house.get("/json/state"), light(house), saved.exists() and saved.read_bytes()
        assert (house.post(**before[0]), light(house)) == before[:2]
        house.controller.stop()
        assert (saved.exists() and saved.read_bytes()) == before[2]

    check()


def restore_as_home_assistant(house, state):
    """Its scenes keep each light's switch and brightness, and a segment's effect and colour."""
    for each in state["seg"]:
        kept = {key: each[key] for key in ("on", "bri", "fx") if each["on"] or key == "on"}
        house.post(
            seg=[{"id": each["id"], **kept} | ({"col": each["col"][:1]} if each["on"] else {})]
        )
    return house.post(on=state["on"], **({"bri": state["bri"]} if state["on"] else {}))


def test_the_part_that_home_assistant_keeps_comes_back(house):
    """Both histories leave alone the settings that such a scene does not hold."""
    looks = histories(WLEDS_KEYS | {"pal": OTHER_KEYS["pal"]})
    plain = looks.map(lambda steps: [each for each in steps if each.keys() <= {"seg", "on", "bri"}])

    @settings(max_examples=60)
    @given(plain, plain)
    def check(first, second):
        house.post(ps=len(PRESETS), bri=255)
        state, wanted = after(house, first)
        assert (restore_as_home_assistant(house, state), light(house)) == (state, wanted)
        after(house, second)
        restore_as_home_assistant(house, state)
        assert light(house) == wanted

    check()


@pytest.mark.parametrize("preset", ["fire", "sea", "flag", "warm"])
@pytest.mark.parametrize("between", [{"seg": {"fx": 0, "col": [BLUE]}}, {"ps": 3}])
def test_a_scene_of_a_presets_effect_brings_back_its_palette(house, preset, between):
    state = house.post(ps=list(PRESETS).index(preset) + 1)
    wanted = light(house)
    assert restore_as_home_assistant(house, state) == state
    house.post(**between)
    house.post(seg={"width": PRESETS[preset].get("width")})
    restore_as_home_assistant(house, state)
    for seen, pixels in zip(light(house), wanted, strict=True):
        assert numpy.allclose(seen, pixels, atol=0.08)  # a brightness is kept to one step in 255


@pytest.mark.parametrize("colors", [{"colors": ["teal", "gold"]}, {"color": [254, 200, 100]}])
def test_a_scene_brings_back_colours_that_are_in_no_preset(house, colors):
    state = house.post(seg={"effect": "gradient"} | colors)
    wanted = light(house)
    house.post(ps=1)
    house.post(seg={"bri": 255})
    restore_as_home_assistant(house, state)
    assert light(house) == wanted


def test_a_scene_whose_list_is_forgotten_is_refused_and_not_shown_as_peach(tmp_path):
    house = House(tmp_path)
    kept = house.post(seg={"effect": "gradient", "colors": ["teal", "gold"]})["seg"][0]
    for red in range(40):
        house.post(seg={"colors": [[red, 0, 0], [0, 0, 255]]})
    scene = {key: kept[key] for key in ("fx", "col")}
    assert "no longer has" in house.refusal(seg=scene)
    house.post(seg=scene | {"pal": 1, "fx": house.fx("Bulbs"), "speed": 0})
    assert house.values()[0] == tuple(kept["col"][0])


def test_nothing_plays_in_the_dark_but_that_state_comes_back_whole(tmp_path):
    """Home Assistant's scenes select the preset and the playlist that were reported."""
    house = House(tmp_path, playlist=["blue", "red"], duration_s=10)
    state = house.post(on=False)
    assert (state["ps"], state["pl"]) == (-1, -1)
    house.post(ps=1)
    assert house.post(**state) == state
    back = house.post(on=True)
    assert (back["ps"], back["pl"], house.values()[0]) == (2, PLAYLIST, BLUE)


def test_the_colour_that_a_segment_has_can_be_given_to_a_new_effect(tmp_path):
    house = House(tmp_path)
    house.post(seg={"col": [GREEN]})
    assert house.post(seg={"fx": house.fx("Gradient"), "col": [GREEN]})["seg"][0]["col"] == [
        [*GREEN]
    ]
    assert house.values() == [GREEN] * 4


def test_the_playlist_goes_on_if_its_state_is_posted_back_also_after_a_restart(tmp_path):
    config = {"playlist": ["red", "blue"], "duration_s": 10, "keep_choice": True}
    house = House(tmp_path, **config)
    house.run_ms(6000)
    state = house.get("/json/state")
    house.post(**state)
    house.run_ms(4100)
    assert house.values()[0] == BLUE
    house.post(seg={"col": [GREEN]})
    assert (house.post(**state), house.values()[0]) == (state, RED)
    house.run_ms(10_100)
    assert house.values()[0] == BLUE
    assert House(tmp_path, **config).get("/json/state")["pl"] == PLAYLIST


@pytest.mark.parametrize(
    "edit",
    [{"col": [BLUE]}, {"color": "blue"}, {"look": {"effect": "solid", "color": "blue"}}],
)
@pytest.mark.parametrize("look", [{"effect": "solid", "color": "red"}, {"effect": "gradient"}])
def test_an_edit_to_a_reported_state_is_carried_out(tmp_path, edit, look):
    house = House(tmp_path, presets={"a": look}, playlist=["a"])
    state = house.get("/json/state")
    state["seg"][0] |= edit
    back = house.post(**state | {"bri": 51})
    assert (back["ps"], back["pl"], house.values()[0]) == (-1, -1, (0, 0, 51))


def test_so_is_an_edit_to_its_preset(tmp_path):
    house = House(tmp_path)
    assert (house.post(**house.get("/json/state") | {"ps": 2})["ps"], house.values()[0]) == (
        2,
        BLUE,
    )
    assert "no preset 99" in house.refusal(ps=99, pl=-1)


def test_a_state_outlasts_the_preset_that_it_names(tmp_path):
    house = House(tmp_path)
    house.post(seg={"col": [GREEN]})
    state = house.post(psave=0, n="mine")
    for change in ({"psave": state["ps"], "n": "mine"}, {"pdel": state["ps"]}):
        house.post(ps=2)
        house.post(**change)
        assert (house.post(**state)["ps"], house.values()[0]) == (-1, GREEN)


def test_the_largest_state_is_taken(tmp_path):
    segments = {f"{at:€<40}": {"start": at, "stop": at + 1} for at in range(MAX_SEGMENTS)}
    stops = [[at / 31, [255, 254, 253, 252]] for at in range(32)]
    presets = {
        "a": {"effect": "text", "text": "😀" * 200, "palette": stops},
        "b": {"effect": "bar"},
    }
    config = {"strips": [STRIP | {"pixels": 32}], "segments": segments, "presets": presets}
    house = House(tmp_path, **config)
    state = house.get("/json/state")
    house.post(ps=2)
    assert house.post(**state) == state
