"""Times, days and dates as people type them, on the desktop and in MicroPython."""

import pytest

from support import error

pytestmark = pytest.mark.runs_on("mp_host", "unix")
BOARD_IMPORTS = "from tmled._features.schedule.on_demand.typed import *"
CLOCK, SUNRISE, SUNSET = 0, 1, 2
TIMES = {
    (CLOCK, 7 * 60): ["7:00", "07:00", " 7 am", "7AM", "7.00", "0700", "7h", "07:00:00", "7 a.m."],
    (CLOCK, 19 * 60): ["19:00", "7 pm", "7:00\u202fPM", "7 P.M.", "19h00", "19:00 h"],
    (CLOCK, 30): ["0:30", "12:30 am"],
    (CLOCK, 12 * 60): ["noon", "12 pm", "12:00"],
    (CLOCK, 0): ["Midnight", "00:00", "12 am"],
    (CLOCK, 24 * 60): ["24:00"],
    (SUNRISE, 0): ["sunrise", "Sunrise+0 min"],
    (SUNSET, -20): [
        "sunset-00:20",
        "Sunset \u2013 0:20",
        "sunset\u221220m",
        "20 mins before sunset",
    ],
    (SUNRISE, 90): ["sunrise+1:30", "sunrise + 1 h 30 min", "90 minutes after sunrise"],
}
DAYS = {
    0b0011111: ["mon-fri", "Mon\u2013Fri", "Monday to Friday", "weekdays", "mo..fr", "Mon. - Fri."],
    0b1100000: [
        "sat,sun",
        "Sat & Sun",
        "weekends",
        ["sat", "Sunday"],
        "sat/sun",
        "on Saturdays and Sundays",
    ],
    0b1110001: ["fri-mon"],
    0b0001011: ["mon-tues, thurs"],
    0b1111111: ["daily", "every day", "mon-sun"],
}
DATES = {
    (1201, 106): [
        "12-01..01-06",
        "12-1 .. 1-6",
        "12-01 \u2013 01-06",
        "Dec 1 to Jan 6",
        "1st December-6 Jan",
    ],
    (1224, 1224): ["12-24", "24 Dec", "24. Dec", "the 24th of December"],
    (1201, 1224): ["Dec 1-24", "1..24 dec"],
    (1201, 229): ["dec-feb"],
    (501, 531): ["May"],
}


@pytest.mark.parametrize(("origin", "minutes"), TIMES)
def test_times(board, origin, minutes):
    for typed in TIMES[origin, minutes]:
        assert board.value(f"read_time({typed!r})") == (origin, 60 * minutes), typed


@pytest.mark.parametrize("days", DAYS)
def test_days(board, days):
    for typed in DAYS[days]:
        assert board.value(f"read_days({typed!r})") == days, typed


@pytest.mark.parametrize(("first", "last"), DATES)
def test_dates(board, first, last):
    for typed in DATES[first, last]:
        assert board.value(f"read_dates({typed!r})") == [first, last], typed


@pytest.mark.parametrize(
    ("reader", "words", "mistakes"),
    [
        ("read_time", "morning or evening", ["7", "730"]),
        (
            "read_time",
            "write a time",
            ["", "7:5", "7:60", "24:01", "13 pm", "0 am", "7:00-9:00", "dusk"],
        ),
        ("read_time", "write a time", ["7 o'clock pm", "7:00 UTC", "七時", "7 xam"]),
        ("read_time", "with their unit", ["sunset-20", "sunset+7h", "sunset 0:20", "after sunset"]),
        ("read_time", "at most 60 characters", [7, None, "7" * 61]),
        ("read_days", "name them", ["1-5", "mon-", "t", "montag", "week", "mon-fri except wed"]),
        ("read_days", "at least one day", ["", []]),
        ("read_dates", "could come first", ["01/06", "24.12.", "1.12.-6.1."]),
        ("read_dates", "no year", ["2027-12-24", "24 Dec 2027"]),
        (
            "read_dates",
            "the month and then",
            ["24-12", "02-30", "12", "", "12-24, 12-31", "Dec 24, 31"],
        ),
        (
            "read_dates",
            "the month and then",
            ["Dec, Feb", "Ju", "Easter", "Dec 1 - Jan", "Dec 24-1", "十二月 1"],
        ),
    ],
)
def test_what_is_wrong_or_ambiguous_is_refused_with_the_cause(board, reader, words, mistakes):
    for typed in mistakes:
        assert words in error(board, f"{reader}({typed!r})"), typed
