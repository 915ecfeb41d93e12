"""The API's nightlight, its time, and its edits of the schedule."""

import json

import pytest

from house import House

EVENING_UNIX_S = 1_803_927_600  # 20:00 in Berlin on Monday, 1 March 2027
ON_AND_OFF = [{"at": "18:00", "do": "on"}, {"at": "23:00", "do": "off"}]
TIMED = {"timezone": "Europe/Berlin", "schedule": ON_AND_OFF}
EARLIER = [{"at": "19:30", "do": "off", "days": "mon,tue"}]
STORED_SCHEDULE = """{"version":1,"replaces":2790326,"schedule":[
{"at":"19:30","do":"off","days":"mon,tue"}]}
"""
STORED_STATE = '{"version":2,"on":true,"schedule":{"crc":3377259,"on":true,"done":1803927600}}'


@pytest.fixture
def house(tmp_path):
    return House(tmp_path, **TIMED)


def test_the_nightlight_counts_down_and_switches_off(tmp_path):
    house = House(tmp_path)
    house.post(nl={"on": True, "dur": 1})
    house.run_ms(30_000, 500)
    state = house.get("/json/state")
    assert state["nl"] == {
        "on": True,
        "dur": 1,
        "mode": 1,
        "tbri": 0,
        "rem": pytest.approx(30, abs=1),
    }
    house.run_ms(31_000, 500)
    after = house.get("/json/state")
    assert (after["on"], after["nl"]["on"], after["bri"]) == (False, False, state["bri"])


def test_a_phone_gives_the_time_and_the_next_entries_are_listed(house):
    assert house.get("/json/schedule")["time"] is None
    house.post(time=EVENING_UNIX_S)
    report = house.get("/json/schedule")
    assert (report["time"], report["source"]) == ("2027-03-01T20:00:00+01:00", "phone")
    assert report["next"][:2] == [
        {"at": "2027-03-01T23:00:00+01:00", "index": 1},
        {"at": "2027-03-02T18:00:00+01:00", "index": 0},
    ]


def test_an_edit_outlives_a_power_cut_until_the_configs_schedule_changes(house, tmp_path):
    house.post(schedule=[{"at": "7:30 pm", "do": "off", "days": "Mon-Tue"}])
    house = House(tmp_path, **TIMED)
    house.post(time=EVENING_UNIX_S)
    house.run_ms(100)
    assert (house.get("/json/schedule")["schedule"], house.controller.is_on) == (EARLIER, False)
    house = House(tmp_path, **TIMED | {"schedule": ON_AND_OFF[:1]})
    assert house.get("/json/schedule")["schedule"] == ON_AND_OFF[:1]


def test_null_brings_back_the_configs_schedule(house, tmp_path):
    house.post(schedule=EARLIER)
    house.post(schedule=None)
    assert House(tmp_path, **TIMED).get("/json/schedule")["schedule"] == ON_AND_OFF


@pytest.mark.parametrize(
    ("wishes", "words"),
    [
        ({"schedule": [{"at": "7", "do": "on"}]}, "morning or evening"),
        ({"schedule": [{"at": "sunset", "do": "on"}]}, "location"),
        ({"schedule": [{"at": "7:00", "do": "onn"}]}, "onn"),
        ({"schedule": EARLIER, "tag": 1}, "has been changed"),
        ({"time": 0}, "time"),
        ({"nl": {"on": True, "mode": 2}}, "cannot fade the colour"),
    ],
)
def test_a_mistake_changes_nothing(house, tmp_path, wishes, words):
    assert words in house.refusal(**wishes)
    assert not (tmp_path / "tmled.schedule").exists()


@pytest.mark.parametrize("text", ['{"version": 1, "sched', '{"version": 2}', "[]"])
def test_a_file_that_cannot_be_read_is_left_as_it_is(tmp_path, text):
    (tmp_path / "tmled.schedule").write_text(text)
    house = House(tmp_path, **TIMED)
    assert "damaged" in house.refusal(schedule=EARLIER)
    assert house.get("/json/schedule")["schedule"] == ON_AND_OFF
    assert (tmp_path / "tmled.schedule").read_text() == text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_the_file_is_read_as_an_editor_saves_it(house, tmp_path, encoding):
    house.post(schedule=EARLIER)
    file = tmp_path / "tmled.schedule"
    file.write_text(json.dumps(json.loads(file.read_text()), indent=2), encoding, newline="\r\n")
    assert House(tmp_path, **TIMED).get("/json/schedule")["schedule"] == EARLIER


def test_a_preset_that_the_schedule_plays_is_not_deleted_or_renamed(house):
    house.post(psave=0, n="mine")
    house.post(schedule=[{"at": "7:00", "do": "mine"}])
    assert 'the schedule plays "mine"' in house.refusal(pdel=101)
    assert 'the schedule plays "mine"' in house.refusal(pren=101, n="yours")
    house.post(schedule=None)
    house.post(pdel=101)
    assert 101 not in house.preset_names()


def test_files_of_version_1_keep_their_meaning(tmp_path):
    """The schedule is off from 19:30, and somebody has switched the light on at 20:00."""
    (tmp_path / "tmled.schedule").write_text(STORED_SCHEDULE)
    (tmp_path / "tmled.state").write_text(STORED_STATE)
    house = House(tmp_path, **TIMED)
    house.post(time=EVENING_UNIX_S + 3600)
    house.run_ms(100)
    assert (house.get("/json/schedule")["schedule"], house.controller.is_on) == (EARLIER, True)
