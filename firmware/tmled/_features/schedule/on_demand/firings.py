"""When a schedule's entries fire."""

import json

from tmled._features.schedule.on_demand.calendar import date_of
from tmled._features.schedule.on_demand.sun import sun_event
from tmled._features.schedule.on_demand.zone import first_time_at
from tmled._features.schedule.units import DAY_S, MIDNIGHT, SUNSET, WEEK_DAYS

if False:
    from collections.abc import Iterator

    from tmled._features.schedule.on_demand.types import Schedule

    # Its time, what orders it among those of the same time, and its entry.
    Firing = tuple[int, tuple[int, bool, int], "Entry"]

YEAR_DAYS = 366
_MAX_STRAY_DAYS = 2  # between an entry's day and the day in UTC on which it fires


class Entry:
    def __init__(
        self,
        index: int,
        origin: int,
        offset_s: int,
        days: int,
        dates: "list[int] | None",
        action: "str | int",
        per_mille: "int | None",
        fade_ms: "int | None",
    ) -> None:
        """`dates` has the first and the last, each as 100 x its month + its day."""
        self.index, self.action = index, action
        self.origin, self.offset_s = origin, offset_s
        self.days, self.dates = days, dates
        self.per_mille, self.fade_ms = per_mille, fade_ms


def entries_in(short_form: str) -> "list[Entry]":
    return [Entry(index, *each) for index, each in enumerate(json.loads(short_form))]


def _winners_on(entries: "list[Entry]", day: int) -> "list[Entry]":
    """Of those with the same time, the last that has dates wins, or else the last."""
    _, month, day_of_month = date_of(day)
    date, weekday_bit = 100 * month + day_of_month, 1 << day % WEEK_DAYS
    winners: dict[tuple[int, int], Entry] = {}
    for entry in entries:
        first, last = entry.dates or (date, date)
        is_in_season = first <= date <= last if first <= last else not last < date < first
        if is_in_season and entry.days & weekday_bit:
            when = entry.origin, entry.offset_s
            if entry.dates or not (when in winners and winners[when].dates):
                winners[when] = entry
    return list(winners.values())


def _firing_on(schedule: "Schedule", entry: Entry, day: int) -> "Firing | None":
    zone, local_s = schedule.clock.zone, day * DAY_S + entry.offset_s
    order = local_s, bool(entry.dates), entry.index
    if entry.origin == MIDNIGHT or not schedule.location:
        return first_time_at(zone, local_s), order, entry
    midday_s = day * DAY_S + DAY_S // 2 - zone[0]
    event_s = sun_event(schedule.location, midday_s, entry.origin == SUNSET)
    return None if event_s is None else (event_s + entry.offset_s, order, entry)


def last_firings(schedule: "Schedule", since_s: "int | None", now_s: int) -> "list[Firing]":
    """In order: the last of each entry, if that was after `since_s` and within a year."""
    entries, found = entries_in(schedule.entries), []
    pending, oldest_s = entries[:], now_s - YEAR_DAYS * DAY_S
    since_s = oldest_s if since_s is None else max(since_s, oldest_s)
    day = now_s // DAY_S + _MAX_STRAY_DAYS
    while pending and day >= since_s // DAY_S - _MAX_STRAY_DAYS:
        for entry in _winners_on(entries, day):
            firing = _firing_on(schedule, entry, day) if entry in pending else None
            if firing and firing[0] <= now_s:
                pending.remove(entry)
                found += [firing] * (firing[0] > since_s)
        day -= 1
    return sorted(found)


def firings_between(schedule: "Schedule", since_s: int, until_s: int) -> "Iterator[Firing]":
    """In order, from just after `since_s` up to and including `until_s`."""
    entries, waiting = entries_in(schedule.entries), []
    last_day = until_s // DAY_S + _MAX_STRAY_DAYS
    for day in range(since_s // DAY_S - _MAX_STRAY_DAYS, last_day + 1):
        for entry in _winners_on(entries, day):
            firing = _firing_on(schedule, entry, day)
            if firing and since_s < firing[0] <= until_s:
                waiting.append(firing)
        waiting.sort()
        while waiting and (day == last_day or waiting[0][0] // DAY_S <= day - _MAX_STRAY_DAYS):
            yield waiting.pop(0)
