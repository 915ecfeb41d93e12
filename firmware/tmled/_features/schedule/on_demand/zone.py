"""Between UTC and the time on a zone's clocks."""

from tmled._features.schedule.on_demand.calendar import date_of, day_of
from tmled._features.schedule.units import DAY_S, WEEK_DAYS

if False:
    # When the clocks change: a month, its 1st to 5th or last week, a weekday from Monday, a time.
    Change = tuple[int, int, int, int]
    # The standard offset from UTC. With summer time, also its offset, its start and its end.
    Zone = tuple[int, tuple[int, Change, Change] | None]


def _local_time_of(change: "Change", year: int) -> int:
    month, week, weekday, time_s = change
    first = day_of(year, month, 1)
    day = first + (weekday - first) % WEEK_DAYS + WEEK_DAYS * (week - 1)
    if day >= day_of(year, month + 1, 1):
        day -= WEEK_DAYS
    return day * DAY_S + time_s


def _summer_around(
    standard_s: int, summer: "tuple[int, Change, Change]", time_s: int
) -> "tuple[int, int]":
    """Its start and its end in that year. South of the equator, the end comes first."""
    year = date_of((time_s + standard_s) // DAY_S)[0]
    return _local_time_of(summer[1], year) - standard_s, _local_time_of(summer[2], year) - summer[0]


def offset_at(zone: "Zone", time_s: int) -> int:
    standard_s, summer = zone
    if not summer:
        return standard_s
    start_s, end_s = _summer_around(standard_s, summer, time_s)
    is_summer = start_s <= time_s < end_s if start_s < end_s else not end_s <= time_s < start_s
    return summer[0] if is_summer else standard_s


def first_time_at(zone: "Zone", local_s: int) -> int:
    """When the clocks first show that, or else jump over it."""
    standard_s, summer = zone
    if not summer:
        return local_s - standard_s
    earlier_s, later_s = local_s - max(standard_s, summer[0]), local_s - min(standard_s, summer[0])
    for time_s in (earlier_s, later_s):
        if time_s + offset_at(zone, time_s) == local_s:
            return time_s
    start_s, end_s = _summer_around(standard_s, summer, later_s)
    return start_s if earlier_s < start_s <= later_s else end_s
