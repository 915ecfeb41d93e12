"""Between a schedule's entries as a config has them, and the short form in which they are kept."""

from tmled._base.checks import number, setting_error
from tmled._base.limits import MAX_SCHEDULE_ENTRIES, MAX_TIMER_S
from tmled._base.names import find
from tmled._features.schedule.on_demand.typed import (
    SUN_EVENTS,
    WEEKDAYS,
    read_dates,
    read_days,
    read_time,
)
from tmled._features.schedule.units import EVERY_DAY, HOUR_S, MIDNIGHT, MINUTE_S, SUNRISE
from tmled._show.action_names import action_name
from tmled._show.rendering.levels import FULL_PER_MILLE
from tmled._show.scene import to_json

if False:
    from collections.abc import Callable

    from tmled._base.types import Keywords
    from tmled._features.schedule.on_demand.firings import Entry

_KEYS = "at days dates do brightness fade_s"


def checked_entries(
    entries: object,
    presets: "list[str]",
    has_location: bool,
    functions: "list[Callable[[], object]]",
) -> str:
    """In the short form. It adds to `functions`. An error has the `index` of its entry."""
    if not isinstance(entries, (list, tuple)) or len(entries) > MAX_SCHEDULE_ENTRIES:
        raise setting_error(
            "schedule", "a schedule lists at most %d entries" % MAX_SCHEDULE_ENTRIES
        )
    rows = []
    for index, entry in enumerate(entries):
        try:
            rows.append(_row_of(entry, presets, has_location, functions))
        except (ValueError, TypeError) as error:
            type(error).index = index  # type: ignore[union-attr]  # it has a class of its own
            raise
    return to_json(rows)


def _row_of(
    entry: "Keywords",
    presets: "list[str]",
    has_location: bool,
    functions: "list[Callable[[], object]]",
) -> "list[object]":
    """The arguments of an Entry."""
    if not isinstance(entry, dict):
        raise setting_error("schedule", "an entry has keys, got %r" % (entry,), TypeError)
    entry = {
        find("key", key, _KEYS.split()): each for key, each in entry.items() if each is not None
    }
    if "at" not in entry or not ("do" in entry or "brightness" in entry):
        raise setting_error("do", 'an entry needs "at", and "do" or "brightness"')
    origin, offset_s = read_time(entry["at"])
    if origin != MIDNIGHT and not has_location:
        raise setting_error("at", 'the sun needs a "location", such as [52.5, 13.4]; add one')
    action = entry.get("do", "nothing")
    if callable(action):
        functions.append(action)
    return [
        origin,
        offset_s,
        read_days(entry["days"]) if "days" in entry else EVERY_DAY,
        read_dates(entry["dates"]) if "dates" in entry else None,
        len(functions) - 1 if callable(action) else action_name("do", action, presets),
        _thousandths(entry, "brightness", 1),
        _thousandths(entry, "fade_s", MAX_TIMER_S),
    ]


def _thousandths(entry: "Keywords", key: str, most: int) -> "int | None":
    return round(1000 * number(key, entry[key], 0, most)) if key in entry else None


def written_out(entry: "Entry") -> "Keywords":
    """As a config would have it. A function has no name there."""
    span_s = abs(entry.offset_s)
    at = "%02d:%02d:%02d" % (span_s // HOUR_S, span_s % HOUR_S // MINUTE_S, span_s % MINUTE_S)
    at = at if span_s % MINUTE_S else at[: len("hh:mm")]
    if entry.origin != MIDNIGHT:
        offset = ("-" if entry.offset_s < 0 else "+") + at if span_s else ""
        at = SUN_EVENTS.split()[entry.origin - SUNRISE] + offset
    keys: Keywords = {"at": at, "do": None if isinstance(entry.action, int) else entry.action}
    if entry.days != EVERY_DAY:
        names = enumerate(WEEKDAYS.split())
        keys["days"] = ",".join([name[:3] for day, name in names if entry.days >> day & 1])
    if entry.dates:
        keys["dates"] = "%02d-%02d..%02d-%02d" % (
            divmod(entry.dates[0], 100) + divmod(entry.dates[1], 100)
        )
    if entry.per_mille is not None:
        keys["brightness"] = entry.per_mille / FULL_PER_MILLE
    if entry.fade_ms is not None:
        keys["fade_s"] = entry.fade_ms / 1000
    return keys
