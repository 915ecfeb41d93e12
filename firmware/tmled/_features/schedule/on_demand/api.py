"""The schedule and the time, for the web API."""

from tmled._base.checks import integer, setting_error
from tmled._features.schedule.on_demand.calendar import date_of
from tmled._features.schedule.on_demand.edits import save_edits, tag_of
from tmled._features.schedule.on_demand.entries import written_out
from tmled._features.schedule.on_demand.firings import YEAR_DAYS, entries_in, firings_between
from tmled._features.schedule.on_demand.zone import offset_at
from tmled._features.schedule.units import (
    DAY_S,
    EPOCH_UNIX_S,
    FROM_PHONE,
    HOUR_S,
    LAST_UNIX_S,
    MINUTE_S,
)
from tmled._show.scene import to_json

if False:
    from tmled._base.types import Keywords
    from tmled._features.schedule.on_demand.types import Schedule
    from tmled._features.schedule.on_demand.zone import Zone

_NEXT_ENTRIES = 4
_FAILURES_A_DAY = 30  # of the time server, after which a phone knows better
_REPORT_START = (
    '{"time":%s,"source":%s,"takes_time":%s,"has_location":%s,"is_edited":%s,"can_edit":%s,'
    '"tag":%s,"schedule":['
)


def iso_time(zone: "Zone", time_s: int) -> str:
    offset_s = offset_at(zone, time_s)
    day, day_s = divmod(time_s + offset_s, DAY_S)
    clock = day_s // HOUR_S, day_s % HOUR_S // MINUTE_S, day_s % MINUTE_S
    offset = ("-" if offset_s < 0 else "+",) + divmod(abs(offset_s) // MINUTE_S, 60)
    return "%d-%02d-%02dT%02d:%02d:%02d%s%02d:%02d" % (date_of(day) + clock + offset)


class ScheduleApi:
    def __init__(self, schedule: "Schedule") -> None:
        self._schedule, self._clock = schedule, schedule.clock

    def report(self) -> "list[bytes]":
        schedule, clock = self._schedule, self._clock
        now_s = clock.now()
        facts = (
            None if now_s is None else iso_time(clock.zone, now_s),
            clock.source,
            self._takes_time(),
            bool(schedule.location),
            schedule.entries != schedule.config_entries,
            bool(schedule.path and not schedule.functions),
            tag_of(schedule.entries),
        )
        pieces = [(_REPORT_START % tuple(map(to_json, facts))).encode()]
        for entry in entries_in(schedule.entries):
            pieces.append(b"," * (entry.index > 0) + to_json(written_out(entry)).encode())
        coming = [] if now_s is None else self._coming(now_s)
        return pieces + [('],"next":%s}' % to_json(coming)).encode()]

    def edit(self, request: "Keywords") -> None:
        tag = tag_of(self._schedule.entries)
        if request.get("tag", tag) != tag:
            raise setting_error("changed", "the schedule has been changed since it was read")
        save_edits(self._schedule, request["schedule"])

    def take_time(self, unix_s: object) -> None:
        """From a phone, if there is no better source. If both agree, it asks for nothing."""
        clock, time_s = self._clock, integer("time", unix_s, EPOCH_UNIX_S, LAST_UNIX_S)
        if self._takes_time():
            from tmled._features.schedule.on_demand.sources import set_unix_time

            set_unix_time(clock, time_s, FROM_PHONE)
        elif abs(time_s - EPOCH_UNIX_S - (clock.now() or 0)) > MINUTE_S:
            message = "the board has a better source of the time, its %s; leave time out"
            raise setting_error("time", message % clock.source)

    def _takes_time(self) -> bool:
        return self._clock.source in (None, FROM_PHONE) or self._clock.failures >= _FAILURES_A_DAY

    def _coming(self, now_s: int) -> "list[Keywords]":
        schedule, coming = self._schedule, []
        since_s = max(now_s, schedule.done_s or now_s)
        until_s = since_s + YEAR_DAYS * DAY_S * (schedule.entries != "[]")
        for time_s, _, entry in firings_between(schedule, since_s, until_s):
            coming.append({"at": iso_time(self._clock.zone, time_s), "index": entry.index})
            if len(coming) == _NEXT_ENTRIES:
                break
        return coming
