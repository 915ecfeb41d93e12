"""Reads a zone's POSIX rule, such as "CET-1CEST,M3.5.0,M10.5.0/3"."""

import re

from tmled._features.schedule.units import DAY_S, HOUR_S, MINUTE_S, WEEK_DAYS

if False:
    from tmled._features.schedule.on_demand.zone import Change, Zone

# A name, and then perhaps the hours that it is behind UTC.
_PART = "(<[-+0-9A-Za-z]+>|[A-Za-z][A-Za-z][A-Za-z]+)([-+]?[0-9][0-9:]*)?"
_CHANGE = "M([0-9]+)[.]([1-5])[.]([0-6])(/[-+]?[0-9][0-9:]*)?$"
UNIVERSAL_NAMES = "UTC GMT UCT"
_USUAL_CHANGE_S = 2 * HOUR_S


def read_rule(rule: str) -> "Zone | None":
    """None if it is no such rule."""
    names, *changes = rule.split(",")
    found = re.match("%s(%s)?$" % (_PART, _PART), names)
    if not (found and found.group(2) and len(changes) == 2 * bool(found.group(3))):
        return None
    try:
        standard_s = -_seconds_of(found.group(2), DAY_S)
        if standard_s and found.group(1).upper() in UNIVERSAL_NAMES.split():
            return None  # people who type "UTC+2" mean what POSIX calls "UTC-2"
        if not changes:
            return standard_s, None
        summer_s = -_seconds_of(found.group(5), DAY_S) if found.group(5) else standard_s + HOUR_S
        return standard_s, (summer_s, _read_change(changes[0]), _read_change(changes[1]))
    except ValueError:
        return None


def _seconds_of(text: str, most_s: int) -> int:
    parts = zip(text.lstrip("+-").split(":", 2), (HOUR_S, MINUTE_S, 1))
    span_s = sum([int(part) * unit_s for part, unit_s in parts])
    if span_s >= most_s:
        raise ValueError
    return -span_s if text.startswith("-") else span_s


def _read_change(text: str) -> "Change":
    found = re.match(_CHANGE, text)
    if not (found and 1 <= int(found.group(1)) <= 12):
        raise ValueError
    month, week, from_sunday = [int(found.group(at)) for at in (1, 2, 3)]
    at = found.group(4)
    time_s = _seconds_of(at[1:], WEEK_DAYS * DAY_S) if at else _USUAL_CHANGE_S
    return month, week, (from_sunday - 1) % WEEK_DAYS, time_s
