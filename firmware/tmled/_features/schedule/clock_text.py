"""Puts the time and the date into a text."""

from tmled._features.schedule.on_demand.calendar import date_of
from tmled._features.schedule.on_demand.zone import offset_at
from tmled._features.schedule.units import DAY_S, HOUR_S, MINUTE_S, WEEK_DAYS

if False:
    from tmled._features.schedule.on_demand.zone import Zone

FIELDS = "{time} {time12} {ampm} {date} {weekday} {day} {month} {mm} {year}"
_UNKNOWN = "--:--,-:--,--,-- ---,---,--,---,--,----"
_WEEKDAYS = "Mon Tue Wed Thu Fri Sat Sun"
_MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec"


def with_time(text: str, zone: "Zone", now_s: "int | None") -> str:
    values = _UNKNOWN if now_s is None else _values_at(now_s + offset_at(zone, now_s))
    for field, value in zip(FIELDS.split(), values.split(",")):
        text = text.replace(field, value)
    return text


def _values_at(local_s: int) -> str:
    year, month, day = date_of(local_s // DAY_S)
    hour, minute = local_s % DAY_S // HOUR_S, local_s % HOUR_S // MINUTE_S
    weekday, name = _WEEKDAYS.split()[local_s // DAY_S % WEEK_DAYS], _MONTHS.split()[month - 1]
    half = "pm" if hour >= 12 else "am"
    times = "%02d:%02d,%d:%02d,%s" % (hour, minute, hour % 12 or 12, minute, half)
    return "%s,%d %s,%s,%d,%s,%02d,%d" % (times, day, name, weekday, day, name, month, year)
