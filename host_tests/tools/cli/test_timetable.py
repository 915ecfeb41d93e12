"""tmled schedule, and what the other commands do with the time."""

import json

import pytest
from PIL import Image

CONFIG = {
    "strips": [{"chip": "TM1923", "pin": 2, "pixels": 1}],
    "presets": {name: {"effect": "solid", "color": name} for name in ("red", "blue")},
    "fade_ms": 0,
    "rtc": {"sda": 4, "scl": 5},
    "timezone": "Europe/Berlin",
    "schedule": [{"at": "2:30", "do": "red"}, {"at": "7 pm", "days": "sun", "do": "blue"}],
}


@pytest.fixture(autouse=True)
def config(tmp_path):
    (tmp_path / "tmled.json").write_text(json.dumps(CONFIG))


def test_it_lists_the_entries_across_a_change_of_the_clocks(tmled):
    status, printed = tmled("schedule --from 2027-03-27 --days 2 --json")
    assert status == 0
    assert json.loads(printed) == [
        {"at": "2027-03-27T02:30:00+01:00", "do": "red"},
        {"at": "2027-03-28T03:00:00+02:00", "do": "red"},
        {"at": "2027-03-28T19:00:00+02:00", "do": "blue"},
    ]
    assert tmled("schedule --from 2027-03-29 --days 1") == (0, "Mon 2027-03-29 02:30+02:00  red\n")


def test_a_date_that_could_be_read_in_two_ways_is_refused(tmled):
    status, printed = tmled("schedule --from 03/04/2027")
    assert (status, "such as 2027-03-27" in printed) == (2, True)


@pytest.mark.parametrize(("at", "color"), [("18:00", (255, 0, 0)), ("20:00", (0, 0, 255))])
def test_a_preview_starts_at_any_moment(tmled, at, color):
    line = f"preview --config tmled.json --at 2027-03-28T{at} --gif out.gif --seconds 0.1"
    assert tmled(line)[0] == 0
    with Image.open("out.gif") as gif:
        assert gif.convert("RGB").getpixel((gif.width // 2, gif.height // 2)) == color


def test_validate_doubts_a_location_on_the_other_side_of_the_world(tmled, tmp_path):
    changes = {"timezone": "America/New_York", "location": [40.7, 74.0]}
    (tmp_path / "tmled.json").write_text(json.dumps(CONFIG | changes))
    assert "west and south are negative" in tmled("validate")[1]


@pytest.mark.parametrize(
    ("own", "written"), [("Asia/Tokyo", "Asia/Tokyo"), ("Mars/Base", None), (None, None)]
)
def test_init_fills_in_the_computers_zone_if_a_board_knows_it(
    tmled, tmp_path, monkeypatch, own, written
):
    monkeypatch.setattr("tmled_tools.planning.starter.get_localzone_name", lambda: own)
    assert tmled("init new.json")[0] == 0
    assert json.loads((tmp_path / "new.json").read_text()).get("timezone") == written
