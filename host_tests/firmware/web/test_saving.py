"""Saved presets and the last look, through power cuts and changes of the config."""

import json

import pytest

from house import BLACK, BLUE, FIRST_SAVED, GREEN, HALVES, PLAYLIST, RED, STRIP, House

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


def test_version_1_opens_whole_and_is_not_rewritten(tmp_path):
    (tmp_path / "tmled.web").write_text(VERSION_1)
    house = House(tmp_path, segments=HALVES)
    house.run_ms(REST_MS)
    assert (house.values(), house.file.read_text()) == ([GREEN] * 4, VERSION_1)
    assert house.preset_names()[101] == "Blüh 🌸"
    house.post(ps=101)
    assert house.values() == [(0, 0, 51)] * 4
    house.post(ps=116)
    assert house.values() == [BLACK, BLACK, RED, RED]


def test_presets_outlive_a_config_that_has_changed_under_them(tmp_path, capsys):
    (tmp_path / "tmled.web").write_text(VERSION_1.replace('{"color"', '{"effect":"gone","color"'))
    house = House(tmp_path, presets={"halves": {"effect": "solid", "color": "red"}})
    assert ("skipped the last look" in capsys.readouterr().out, house.values()[0]) == (True, RED)
    assert house.preset_names() == {1: "halves", 101: "Blüh 🌸", 116: "halves 116"}
    assert 'no effect "gone"' in house.refusal(ps=101)
    assert "none of that look's segments" in house.refusal(ps=116)
    house.post(psave=0, n="new")
    house.controller.stop()
    kept = json.loads(house.file.read_bytes())["presets"]
    assert [kept[0]["looks"][0]["effect"], kept[2]["looks"][1]["segments"]] == ["gone", ["right"]]


@pytest.mark.parametrize(
    "text",
    [
        "",
        "[]",
        "{}",
        VERSION_1[:-9],
        VERSION_1.replace(":1,", ":2,"),
        VERSION_1.replace("116", "7"),
        VERSION_1.replace("116", "101"),
        VERSION_1.replace('"looks":[', '"looks":[5,'),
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


def test_a_save_that_fails_is_told_and_tried_again(tmp_path):
    house = House(tmp_path)
    (tmp_path / "tmled.web.new").mkdir()
    house.post(psave=0, n="mine")
    house.run_ms(REST_MS)
    assert "could not be saved" in house.get("/json/info")["fs"]["problem"]
    (tmp_path / "tmled.web.new").rmdir()
    house.run_ms(REST_MS)
    assert house.get("/json/info")["fs"]["problem"] == ""
    assert "mine" in House(tmp_path).controller.presets


def test_the_limits_of_presets(tmp_path):
    house = House(tmp_path)
    for number in range(16):
        house.post(psave=0, n=str(number))
    assert "16 presets are saved" in house.refusal(psave=0, n="more")

    segments = {str(at): {"start": at, "stop": at + 1} for at in range(32)}
    house = House(tmp_path, strips=[STRIP | {"pixels": 32}], segments=segments)
    for at in range(15):
        house.post(seg={"id": at, "text": f"{at:200}"})
    house.post(psave=0, n="large")
    assert "4096 bytes in all" in house.refusal(psave=0, n="as large")
    assert "a look is at most 4096" in house.refusal(
        seg=[{"text": "x" * 200, "id": 20 + at, "ix": at} for at in range(3)]
    )


def test_a_preset_is_saved_although_changes_never_rest(tmp_path):
    house = House(tmp_path)
    house.post(psave=0, n="mine")
    for value in range(1, 7):
        house.post(seg={"bri": value})
        house.run_ms(1000)
    assert "mine" in House(tmp_path).controller.presets


def test_a_look_is_saved_although_changes_never_rest(tmp_path):
    house = House(tmp_path)
    house.post(seg={"col": [GREEN]})
    for value in range(240, 251):
        house.post(bri=value)
        house.run_ms(3000, 500)
    assert House(tmp_path).values()[0] == pytest.approx(GREEN, abs=8)


def test_the_file_alone_says_what_plays_whichever_the_cut_spared(tmp_path):
    house = House(tmp_path)
    house.post(seg={"col": [GREEN]})
    house.post(psave=0, n="green")
    house.run_ms(REST_MS)
    old_state = (tmp_path / "tmled.state").read_bytes()
    for change, preset, color in (
        (lambda house: house.post(pren=FIRST_SAVED, n="grass"), "grass", GREEN),
        (lambda house: house.controller.previous(), "blue", BLUE),
        (lambda house: house.post(seg={"col": [RED]}), None, RED),
    ):
        change(house)
        house.run_ms(REST_MS)
        (tmp_path / "tmled.state").write_bytes(old_state)
        house = House(tmp_path)
        assert (house.controller.preset, house.values()[0]) == (preset, color)


def test_a_segment_that_a_look_does_not_know_is_off_and_can_be_lit(tmp_path, capsys):
    house = House(tmp_path, segments=HALVES)
    house.post(seg={"id": 0, "col": [GREEN]})
    house.controller.stop()
    house = House(tmp_path, segments={"left": {"stop": 2}, "other": {"start": 2}})
    assert house.values()[::2] == [GREEN, BLACK]
    house.post(seg={"on": True, "col": [BLUE]})
    assert house.values() == [BLUE] * 4
    assert House(tmp_path, segments={"all": {}}).values() == [RED] * 4
    assert "none of that look's segments" in capsys.readouterr().out


def test_a_client_cannot_wear_out_the_flash(tmp_path):
    house, writes = House(tmp_path), []
    for module in ("tmled._features.web.shelf", "tmled._board.micropython_store"):
        house.board.module(module).replace_file = lambda path, _: writes.append(path[-3:])
    for number in range(1200):  # two hours, at the pace that costs most
        house.post(seg={"sx": number % 256}, bri=1 + number % 255)
        house.run_ms(3000, 3000)
        house.post(on=True)
        house.run_ms(3000, 3000)
    most = 100 + 2 * (6 + 12)
    assert 100 <= writes.count("web") <= most
    assert 100 <= writes.count("ate") <= most
