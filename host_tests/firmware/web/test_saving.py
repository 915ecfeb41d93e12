"""Saved presets and the last look, through power cuts and changes of the config."""

import json

import pytest

from house import BLACK, BLUE, FIRST_SAVED, GREEN, HALVES, PLAYLIST, RED, STRIP, House
from picture_files import write_picture
from tmled_tools.sim.web_client import request_for

REST_MS = 5100
# As version 1 was first written. Every later tmled has to play it.
VERSION_1 = """{"version":1,"holds_playlist":true,"last":[{"color":[0,255,0,0]}],"presets":[
{"id":101,"name":"Bl\\u00fch \\ud83c\\udf38","looks":[{"color":[0,0,255,0],"brightness":0.2}]},
{"id":116,"name":"halves","looks":[{"on":false,"segments":["left"]},{"effect":"gradient",\
"speed":2,"intensity":0.5,"seed":3,"text":"a","palette":[[0,[255,0,0,0]]],"segments":["right"]}]}]}
"""


def test_presets_are_saved_renamed_replaced_and_deleted(tmp_path):
    house, name = House(tmp_path), '<b>"é\\😀\n%s'
    config = (tmp_path / "tmled.json").read_bytes()
    house.post(seg={"col": [GREEN]})
    assert house.post(psave=0, n="first")["ps"] == FIRST_SAVED
    house.post(psave=0, n="second")
    edited = house.get("/json/info")["fs"]["pmt"]
    house.post(pren=FIRST_SAVED, n=name)
    assert house.get("/json/info")["fs"]["pmt"] != edited
    house.post(ps=2)
    house.post(psave=FIRST_SAVED + 1, n="second")
    house.run_ms(REST_MS)
    assert (tmp_path / "tmled.json").read_bytes() == config

    house = House(tmp_path)
    assert house.preset_names() == {1: "red", 2: "blue", 101: name, 102: "second"}
    assert (house.controller.preset, house.values()[0]) == ("second", BLUE)
    house.controller.previous()
    assert (house.get("/json/state")["ps"], house.values()[0]) == (FIRST_SAVED, GREEN)
    assert (house.post(pdel=FIRST_SAVED)["ps"], house.values()[0]) == (-1, GREEN)
    house.run_ms(REST_MS)
    house = House(tmp_path)
    assert (sorted(house.preset_names()), house.values()[0]) == ([1, 2, 102], GREEN)


@pytest.mark.parametrize("playlist", [[], ["red", "blue"]])
def test_the_last_look_comes_back_unless_a_preset_was_picked_since(tmp_path, playlist):
    def after_a_cut(**wishes):
        house = House(tmp_path, playlist=playlist)
        house.post(**wishes)
        house.run_ms(REST_MS)
        house = House(tmp_path, playlist=playlist)
        return house.values()[0], house.get("/json/state")["pl"]

    assert after_a_cut(seg={"col": [GREEN]}, bri=51) == ((0, 51, 0), -1)
    assert after_a_cut(ps=2, bri=255) == (BLUE, -1)
    assert after_a_cut(seg={"col": [GREEN]}) == (GREEN, -1)
    if playlist:
        assert after_a_cut(ps=PLAYLIST) == (RED, PLAYLIST)


def test_the_last_look_fades_in_from_black(tmp_path):
    (tmp_path / "tmled.web").write_text(VERSION_1)
    house = House(tmp_path, fade_ms=1000)
    house.run_ms(500)
    assert house.values()[0] == pytest.approx((0, 127, 0), abs=2)


def test_without_remember_only_the_presets_are_kept(tmp_path):
    house = House(tmp_path, remember=False)
    house.post(seg={"col": [GREEN]})
    house.post(psave=0, n="green")
    house.post(seg={"col": [BLUE]})
    house.controller.stop()
    house = House(tmp_path, remember=False)
    assert (house.values()[0], house.controller.presets) == (RED, ["red", "blue", "green"])


def test_version_1_opens_whole_and_again_once_it_has_been_migrated(tmp_path):
    (tmp_path / "tmled.web").write_text(VERSION_1)
    (tmp_path / "tmled.state").write_text('{"version": 1, "preset": "blue", "on": true}')
    for _ in range(2):
        house = House(tmp_path, segments=HALVES)
        assert (house.values(), json.loads(house.file.read_bytes())["version"]) == ([GREEN] * 4, 2)
        assert house.preset_names()[101] == "Blüh 🌸"
        house.post(ps=101)
        assert house.values() == [(0, 0, 51)] * 4
        house.post(ps=116)
        assert house.values() == [BLACK, BLACK, RED, RED]


def test_version_1_with_many_segments_that_share_long_looks_opens_whole(tmp_path):
    names = [str(at) for at in range(32)]
    looks = [
        {"text": "a" * 200, "segments": names[:16]},
        {"text": "b" * 200, "segments": names[16:]},
    ]
    presets = [{"id": 101 + at, "name": f"p{at}", "looks": looks} for at in range(6)]
    content = {"version": 1, "holds_playlist": False, "last": "p5", "presets": presets}
    (tmp_path / "tmled.web").write_text(json.dumps(content))
    segments = {name: {"start": at, "stop": at + 1} for at, name in enumerate(names)}
    for _ in range(2):
        house = House(tmp_path, strips=[STRIP | {"pixels": 32}], segments=segments)
        scene = house.controller.scene
        assert (house.controller.preset, scene["text"]) == ("p5", "a" * 200)
        assert {name: look["text"][0] for name, look in scene["segments"].items()} == dict.fromkeys(
            names[16:], "b"
        )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_an_editor_has_saved_is_read(tmp_path, encoding):
    (tmp_path / "tmled.web").write_text(VERSION_1, encoding, newline="\r\n")
    house = House(tmp_path)
    assert (house.preset_names()[101], house.values()[0]) == ("Blüh 🌸", GREEN)


@pytest.mark.parametrize("text", ["", "\n", "\ufeff"])
def test_an_empty_file_has_no_presets_and_takes_new_ones(tmp_path, text):
    (tmp_path / "tmled.web").write_text(text, "utf-8")
    House(tmp_path).post(psave=0, n="new")
    assert House(tmp_path).controller.presets == ["red", "blue", "new"]


@pytest.mark.parametrize("deletes_state", [False, True])
@pytest.mark.parametrize("picked", [{"seg": {"col": [GREEN]}}, {"ps": FIRST_SAVED}])
def test_a_new_show_starts_afresh_and_keeps_the_saved_presets(tmp_path, picked, deletes_state):
    house = House(tmp_path)
    house.post(seg={"col": [GREEN]})
    house.post(psave=0, n="green")
    house.post(ps=1)
    house.post(**picked)
    house.controller.stop()
    if deletes_state:
        (tmp_path / "tmled.state").unlink()
    presets = {"night": {"effect": "solid", "color": "blue"}}
    house = House(tmp_path, presets=presets, playlist=["night"])
    assert (house.values()[0], house.get("/json/state")["pl"]) == (BLUE, PLAYLIST)
    assert house.controller.presets == ["night", "green"]


def test_presets_outlive_a_config_that_has_changed_under_them(tmp_path, capsys):
    (tmp_path / "tmled.web").write_text(VERSION_1.replace('{"color"', '{"effect":"gone","color"'))
    house = House(tmp_path, presets={"halves": {"effect": "solid", "color": "red"}})
    assert ("skipped the last scene" in capsys.readouterr().out, house.values()[0]) == (True, RED)
    assert house.preset_names() == {1: "halves", 101: "Blüh 🌸", 116: "halves 116"}
    assert 'no effect "gone"' in house.refusal(ps=101)
    assert "none of that scene's segments" in house.refusal(ps=116)
    house.post(psave=0, n="new")
    house.controller.stop()
    kept = json.loads(house.file.read_bytes())["presets"]
    assert [kept[0]["scene"]["effect"], *kept[2]["scene"]["segments"]] == ["gone", "left", "right"]


@pytest.mark.parametrize(
    "text",
    [
        "[]",
        "{}",
        VERSION_1[:-9],
        VERSION_1.replace(":1,", ":3,"),
        '{"version":2,"presets":[{"id":101,"name":"a","scene":{"segments":{"a":"b"}}}]}',
        VERSION_1.replace("116", "7"),
        VERSION_1.replace("116", "101"),
        VERSION_1.replace('"looks":[', '"looks":[5,'),
        VERSION_1.replace('"presets":[', '"presets":["a",'),
    ],
)
def test_a_file_that_cannot_be_read_is_left_as_it_is(tmp_path, capsys, text):
    (tmp_path / "tmled.web").write_text(text)
    house = House(tmp_path)
    assert "tmled.web is not used" in capsys.readouterr().out
    assert "mend or delete it" in house.refusal(psave=0, n="new")
    assert "mend or delete it" in house.get("/json/info")["fs"]["problem"]
    house.post(seg={"col": [GREEN]})
    house.controller.stop()
    assert (house.values()[0], house.file.read_text()) == (GREEN, text)


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("tmled.web", VERSION_1.replace('"name"', '"n"'), 'it lacks "name"'),
        ("tmled.web", VERSION_1.replace(":1,", ':"1",'), "its version is 1 to 9999, got '1'"),
        ("tmled.state", '{"version": "1"}', "its version is 1 to 9999, got '1'"),
    ],
)
def test_a_slip_in_an_edited_file_is_named(tmp_path, capsys, name, text, words):
    (tmp_path / name).write_text(text)
    assert (House(tmp_path).values()[0], words in capsys.readouterr().out) == (RED, True)


def test_a_preset_that_cannot_be_written_is_refused(tmp_path):
    house = House(tmp_path)
    (tmp_path / "tmled.web.new").mkdir()
    answer = house.exchange(request_for("/json/state", {"psave": 0, "n": "mine"}))
    assert (answer.status, house.controller.presets) == (500, ["red", "blue"])
    assert "could not be written" in answer.json["error"]


def test_a_save_of_the_state_that_fails_is_told_and_tried_again(tmp_path):
    house = House(tmp_path)
    (tmp_path / "tmled.state.new").mkdir()
    house.post(ps=2)
    house.run_ms(REST_MS)
    assert "could not be saved" in house.get("/json/info")["fs"]["problem"]
    (tmp_path / "tmled.state.new").rmdir()
    house.run_ms(REST_MS)
    assert house.get("/json/info")["fs"]["problem"] == ""
    assert House(tmp_path).controller.preset == "blue"


def test_the_limits_of_presets(tmp_path):
    house = House(tmp_path)
    for number in range(16):
        house.post(psave=0, n=str(number))
    assert "16 presets are saved" in house.refusal(psave=0, n="more")

    segments = {str(at): {"start": at, "stop": at + 1} for at in range(32)}
    house.file.unlink()
    house = House(tmp_path, strips=[STRIP | {"pixels": 32}], segments=segments)
    for at in range(15):
        house.post(seg={"id": at, "text": f"{at:200}"})
    house.post(psave=0, n="large")
    assert "4096 bytes in all" in house.refusal(psave=0, n="as large")
    assert "a scene is at most 4096" in house.refusal(
        seg=[{"text": "x" * 200, "id": 20 + at, "ix": at} for at in range(3)]
    )


def test_a_preset_is_on_the_flash_before_its_save_is_answered(tmp_path):
    house = House(tmp_path)
    for number in range(110):  # which use up the state's quick saves
        house.post(bri=1 + number)
        house.run_ms(REST_MS, REST_MS)
    assert House(tmp_path).get("/json/state")["bri"] < 110
    house.post(psave=0, n="mine")
    assert House(tmp_path).controller.preset == "mine"


def test_a_look_is_saved_although_changes_never_rest(tmp_path):
    house = House(tmp_path)
    house.post(seg={"col": [GREEN]})
    for value in range(240, 251):
        house.post(bri=value)
        house.run_ms(3000, 500)
    assert House(tmp_path).values()[0] == pytest.approx(GREEN, abs=8)


@pytest.mark.parametrize("is_version_1", [False, True])
@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"segments": {"Left": {"stop": 2}, "RIGHT": {"start": 2}}}, [[GREEN, GREEN, BLUE, BLUE]]),
        ({"segments": {"hall": {"stop": 2}, "right": {"start": 2}}}, [[GREEN, GREEN, BLUE, BLUE]]),
        (
            {"segments": HALVES, "strips": [STRIP, STRIP | {"pin": 3}]},
            [[GREEN, GREEN, BLUE, BLUE], [GREEN] * 4],
        ),
        ({}, [[GREEN] * 4]),
    ],
)
def test_the_last_scene_plays_on_segments_that_have_changed(
    tmp_path, changes, expected, is_version_1
):
    if is_version_1:
        last = [{"color": GREEN, "segments": ["left"]}, {"color": BLUE, "segments": ["right"]}]
        content = {"version": 1, "holds_playlist": True, "last": last, "presets": []}
        (tmp_path / "tmled.web").write_text(json.dumps(content))
    else:
        house = House(tmp_path, segments=HALVES)
        house.post(seg=[{"col": [GREEN]}, {"col": [BLUE]}])
        house.controller.stop()
    house = House(tmp_path, **changes)
    assert [house.values(number) for number in range(len(expected))] == expected


def test_saved_pictures_play_after_their_folder_has_moved(tmp_path):
    (old := tmp_path / "old").mkdir()
    for name, color in (("green", GREEN), ("blue", BLUE)):
        write_picture(old / f"{name}.tmi", color)
    house = House(old, segments=HALVES)
    house.post(seg={"id": 1, "effect": "image", "image": "green.tmi"})
    house.post(psave=0, n="green")
    house.post(seg={"effect": "image", "image": "blue.tmi"})
    house.controller.stop()
    house = House(old.rename(tmp_path / "new"), segments=HALVES)
    assert house.values() == [BLUE] * 4
    house.post(ps=FIRST_SAVED)
    assert house.values() == [RED, RED, GREEN, GREEN]


def test_only_a_preset_that_shows_a_picture_needs_its_file(tmp_path):
    picture, house = write_picture(tmp_path / "logo.tmi", BLUE), House(tmp_path)
    house.post(seg={"effect": "image", "image": "logo.tmi"})
    house.post(psave=0, n="logo")
    house.post(seg={"effect": "solid", "color": "green"})
    house.post(psave=0, n="green")
    picture.unlink()
    house = House(tmp_path)
    assert (house.controller.preset, house.values()[0]) == ("green", GREEN)
    assert 'logo.tmi" cannot be read' in house.refusal(ps=FIRST_SAVED)


def test_what_code_plays_is_not_remembered_but_what_was_picked_before_is(tmp_path):
    house = House(tmp_path)
    house.post(seg={"col": [GREEN]})
    house.controller.play("solid", color="blue")
    house.controller.stop()
    assert House(tmp_path).values()[0] == GREEN


@pytest.mark.sweep
def test_a_client_cannot_wear_out_the_flash(tmp_path):
    house, writes = House(tmp_path), []
    house.board.module("tmled._board.micropython_store").replace_file = lambda *_: writes.append(1)
    for number in range(1200):  # two hours, at the pace that costs most
        house.post(seg={"sx": number % 256}, bri=1 + number % 255)
        house.run_ms(6000, 6000)
    assert 100 <= len(writes) <= 100 + 2 * (6 + 12)


def test_nor_by_saving_presets(tmp_path):
    house = House(tmp_path)
    for _ in range(100):
        house.post(psave=FIRST_SAVED, n="mine")
    assert "wait 10 minutes" in house.refusal(psave=FIRST_SAVED, n="again")
    house.run_ms(600_000, 300_000)
    house.post(psave=FIRST_SAVED, n="again")
