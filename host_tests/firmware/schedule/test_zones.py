"""The board's calendar and time zones, against the standard library's."""

from datetime import UTC, date, datetime, timedelta
from importlib.resources import files
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tmled._features.schedule.on_demand.calendar import date_of, day_of
from tmled._features.schedule.on_demand.zone import first_time_at, offset_at
from tmled._features.schedule.on_demand.zone_names import rule_of_zone
from tmled._features.schedule.on_demand.zone_rule import read_rule

EPOCH = datetime(2024, 1, 1, tzinfo=UTC)
NAMES = sorted((files("tzdata") / "zones").read_text().split())
YEARS = range(2027, 2037)
# The database lists their changes one by one, since Ramadan moves them. No rule can say that.
EXCEPTIONS = {"Asia/Gaza", "Asia/Hebron"}
# The database keeps Cuba on summer time until March 2027, and has its usual rule from then on.
MAY_DIFFER = {"America/Havana", "Cuba"}
# The last three have a negative summer time, half an hour of it, and a change on the day before.
HARD = ["Europe/Berlin", "America/Santiago", "Europe/Dublin", "Australia/Lord_Howe", "America/Nuuk"]


def seconds(moment):
    return int((moment - EPOCH).total_seconds())


def reference(name):
    """From the package, which may be newer than this computer's own database."""
    with (files("tzdata") / "zoneinfo" / name).open("rb") as file:
        return ZoneInfo.from_file(file)


def offset_in(zone, time_s):
    local = (EPOCH + timedelta(seconds=time_s)).astimezone(zone)
    return seconds(local.replace(tzinfo=UTC)) - time_s


def changes_in(zone):
    """The first second of each new offset."""
    week_s = 7 * 86_400
    start_s, end_s = (seconds(datetime(year, 1, 1, tzinfo=UTC)) for year in (YEARS[0], YEARS.stop))
    for low in range(start_s, end_s, week_s):
        high = low + week_s
        if offset_in(zone, low) != offset_in(zone, high):
            while high - low > 1:
                middle = (low + high) // 2
                is_before = offset_in(zone, middle) == offset_in(zone, low)
                low, high = (middle, high) if is_before else (low, middle)
            yield high


def test_every_day_from_1901_to_2099():
    for day in range(day_of(1901, 1, 1), day_of(2099, 12, 31) + 1):
        expected = (date(2024, 1, 1) + timedelta(day)).timetuple()[:3]
        assert (date_of(day), day_of(*expected)) == (expected, day)


def test_every_zone_has_its_offsets_and_changes_them_on_the_second():
    differing = set()
    for name in NAMES:
        zone, theirs = read_rule(rule_of_zone(name)), reference(name)
        moments = [each + step for each in changes_in(theirs) for step in (-1, 0)]
        moments += [seconds(datetime(y, m, 9, tzinfo=UTC)) for y in YEARS for m in range(1, 13)]
        if any(offset_at(zone, each) != offset_in(theirs, each) for each in moments):
            differing.add(name)
    assert len(NAMES) > 590
    assert differing - MAY_DIFFER == EXCEPTIONS


@given(st.sampled_from(HARD), st.integers(0, 19), st.integers(-180, 180))
def test_a_skipped_time_is_at_the_change_and_a_repeated_one_is_the_first(name, number, minutes):
    zone, theirs = read_rule(rule_of_zone(name)), reference(name)
    change_s = list(changes_in(theirs))[number]
    local_s = change_s + offset_in(theirs, change_s) + 60 * minutes
    moments = range(change_s - 5 * 3600, change_s + 5 * 3600, 60)
    first_s = next(each for each in moments if each + offset_in(theirs, each) >= local_s)
    assert first_time_at(zone, local_s) == first_s


@pytest.mark.parametrize(
    ("typed", "rule"),
    [
        (" europe/berlin ", "CET-1CEST,M3.5.0,M10.5.0/3"),
        ("America/New York", "EST5EDT,M3.2.0,M11.1.0"),
        ("utc", "UTC0"),
        ("Etc/GMT+1", "<-01>1"),
        ("Etc/GMT-1", "<+01>-1"),
        ("IST-5:30", "IST-5:30"),
    ],
)
def test_a_zone_is_a_name_as_people_type_it_or_a_rule(typed, rule):
    assert rule_of_zone(typed) == rule


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("Europe/Berln", 'did you mean "Berlin"'),
        ("Berlin", 'such as "Europe/Berlin"'),
        ("UTC+2", "opposite ways"),
        ("GMT-5", "opposite ways"),
        ("+02:00", "there is no time zone"),
        ("CET-1CEST", "there is no time zone"),
        ("CET-1CEST,M13.5.0,M10.5.0", "there is no time zone"),
        ("CET-99", "there is no time zone"),
        ("CET-1:", "there is no time zone"),
        ("", "there is no time zone"),
    ],
)
def test_any_other_is_refused_with_the_cause(typed, words):
    with pytest.raises(ValueError, match=words):
        rule_of_zone(typed)
