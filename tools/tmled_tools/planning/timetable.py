"""What a config's schedule will do, by the board's own code."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING

from tmled._base.text import printable
from tmled._features.schedule.clock_text import FIELDS
from tmled._features.schedule.on_demand.api import iso_time
from tmled._features.schedule.on_demand.calendar import day_of
from tmled._features.schedule.on_demand.firings import Entry, entries_in, firings_between
from tmled._features.schedule.on_demand.zone import first_time_at, offset_at
from tmled._features.schedule.units import DAY_S, EPOCH_UNIX_S, HOUR_S, MINUTE_S
from tmled_tools.common.project import UserError
from tmled_tools.planning.config import LoadedConfig

if TYPE_CHECKING:
    from tmled._features.schedule.schedule import Schedule

YEARS = range(2025, 2099)  # a year inside those that a board takes
DEGREES_AN_HOUR = 15
MAX_NOON_ERROR_H = 4  # no zone's noon is further from the sun's, not even in summer


@dataclass(frozen=True)
class Event:
    at: datetime  # with the zone's offset then
    entry: Entry


def schedule_of(show: LoadedConfig) -> "Schedule":
    if not show.schedule:
        raise UserError(f'{show.path} keeps no time; give it a "timezone" and a "schedule"')
    return show.schedule


def unix_time(show: LoadedConfig, option: str, typed: str | None) -> int:
    """Without an offset, it is a time in the config's zone. None is now."""
    zone = schedule_of(show).clock.zone
    if typed is None:
        return round(time.time())
    try:
        moment = datetime.fromisoformat(typed.strip())
    except ValueError:
        moment = None
    if not moment or moment.year not in YEARS:
        raise UserError(
            f"{option} is a moment in {YEARS[0]} to {YEARS[-1]}, such as 2027-03-27 or "
            f"2027-03-27T18:30, got {typed!r}"
        )
    if moment.tzinfo:
        return int(moment.timestamp())
    day_s = moment.hour * HOUR_S + moment.minute * MINUTE_S + moment.second
    local_s = day_of(moment.year, moment.month, moment.day) * DAY_S + day_s
    return first_time_at(zone, local_s) + EPOCH_UNIX_S


def events(show: LoadedConfig, from_unix_s: int, days: int) -> Iterator[Event]:
    """From that moment, until the clocks show the same time so many days later."""
    schedule = schedule_of(show)
    zone, start_s = schedule.clock.zone, from_unix_s - EPOCH_UNIX_S
    end_s = first_time_at(zone, start_s + offset_at(zone, start_s) + days * DAY_S)
    for time_s, _, entry in firings_between(schedule, start_s - 1, end_s - 1):
        yield Event(datetime.fromisoformat(iso_time(zone, time_s)), entry)


def describe(show: LoadedConfig) -> Iterator[str]:
    if not show.schedule:
        return
    values = show.config.values
    has_router = "wifi" in values and not values["wifi"].values.get("access_point")
    sources = [values.get("time_server", "pool.ntp.org")] * has_router
    sources += ["a DS3231"] * ("rtc" in values) + ["a phone"] * bool(show.web)
    count = len(entries_in(show.schedule.entries))
    entries = f"{count} entr{'y' if count == 1 else 'ies'}"
    yield f"schedule  {entries}, with the time from {printable(', or else '.join(sources))}"


def doubts(show: LoadedConfig) -> Iterator[str]:
    if not show.schedule:
        for name, looks in show.preset_looks().items():
            texts = " ".join(look.get("text", "") for look in looks.values())
            if any(field in texts for field in FIELDS.split()):
                yield (
                    f'"{printable(name)}" has the time in its text, but the board keeps none; add '
                    '"timezone", and "wifi", "rtc" or "web"'
                )
    elif location := show.schedule.location:
        error_h = (location[1] / DEGREES_AN_HOUR - show.schedule.clock.zone[0] / HOUR_S) % 24
        if MAX_NOON_ERROR_H < error_h < 24 - MAX_NOON_ERROR_H:
            yield (
                f"the location {list(location)} is far from the time zone; the latitude comes "
                "first, and west and south are negative"
            )
