"""Reads times, days and dates as people type them, or says why they could mean two things.

Words stand together in long strings, since a board would keep each short string for good.
"""

from tmled._base.checks import setting_error
from tmled._base.limits import MAX_TIME_CHARS
from tmled._features.schedule.units import (
    DAY_S,
    EVERY_DAY,
    HOUR_S,
    MIDNIGHT,
    MINUTE_S,
    SUNRISE,
    WEEK_DAYS,
)

SUN_EVENTS = "sunrise sunset"
WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday"
_MONTHS = "january february march april may june july august september october november december"
_MONTH_DAYS = (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_DAY_SETS, _DAY_SET_BITS = "weekday weekend daily everyday", (0x1F, 0x60, EVERY_DAY, EVERY_DAY)
_DASHES = "\u2010 \u2011 \u2012 \u2013 \u2014 \u2212"
_SPACES = "\u00a0,\u2007,\u2009,\u202f"
_RANGE_WORDS = "to until till through thru"
_FILLERS = "and every on of the st nd rd th , ; & +"
_UNIT_WORDS = "hours hour hrs hr minutes minute mins min"  # which their first letter stands for
_CLOCK_SHAPES = "# #:# #.# #h# #h #:#h #:#:#"  # with a # for each number
_SPAN_SHAPES = "#:# #h# #h #h#m #:#:#"
_DATE_SHAPES = "#-# #-#-#-# #-#--#-#"
_MAX_SUN_OFFSET_S = 6 * HOUR_S
_DIGIT, _LETTER = 1, 2


def _refusal(key: str, typed: object, advice: str) -> Exception:
    return setting_error(key, "%s cannot be %r: %s" % (key, typed, advice))


def _words(key: str, typed: object) -> "list[str]":
    """Its runs of letters and of digits, and each other sign, in lower case."""
    if not isinstance(typed, str) or len(typed) > MAX_TIME_CHARS:
        raise _refusal(key, typed, "it is text of at most %d characters" % MAX_TIME_CHARS)
    for dash in _DASHES.split():
        typed = typed.replace(dash, "-")
    for space in _SPACES.split(","):
        typed = typed.replace(space, " ")
    spaced, last_kind = b"", 0
    for byte in typed.lower().encode():
        kind = _DIGIT if ord("0") <= byte <= ord("9") else _LETTER * (byte >= ord("a"))
        spaced += bytes([byte] if kind and kind == last_kind else [ord(" "), byte])
        last_kind = kind
    return ["-" if word in _RANGE_WORDS.split() else word for word in spaced.decode().split()]


def _is_number(word: str) -> bool:
    return word.encode().isdigit()


def _place_among(word: str, names: str, least_letters: int) -> "int | None":
    """Of the name that it is, or is short for, or is the plural of."""
    for at, name in enumerate(names.split()):
        if len(word) >= least_letters and (name + "s").startswith(word):
            return at
    return None


def _shape_of(words: "list[str]") -> str:
    units = _UNIT_WORDS.split()
    return "".join(
        ["#" if _is_number(each) else each[0] if each in units else each for each in words]
    )


def _seconds_of(numbers: "list[str]") -> "int | None":
    """Of hours, and perhaps minutes and seconds."""
    if [each for each in numbers[1:] if len(each) != 2 or int(each) >= MINUTE_S]:
        return None
    return sum([int(each) * unit_s for each, unit_s in zip(numbers, (HOUR_S, MINUTE_S, 1))])


def read_time(typed: object) -> "tuple[int, int]":
    """What it is counted from, and the seconds after that."""
    words = _words("at", typed)
    for origin, name in enumerate(SUN_EVENTS.split(), SUNRISE):
        if name in words:
            return origin, _sun_offset_s(typed, words, words.index(name))
    shape, numbers = _shape_of(words), list(filter(_is_number, words))
    if (halves := _place_among(shape, "midnight noon", len("noon"))) is not None:
        return MIDNIGHT, halves * DAY_S // 2
    if shape == "#" and len(numbers[0]) == len("hhmm"):
        numbers = [numbers[0][:2], numbers[0][2:]]
    elif shape == "#":
        raise _refusal("at", typed, 'that could be morning or evening; write "7:00" or "7 pm"')
    start, number, half = shape.rpartition("#")
    half = half.replace(".", "")
    has_half = half in ("am", "pm")
    shape = start + number if has_half else shape
    time_s = _seconds_of(numbers) if shape in _CLOCK_SHAPES.split() else None
    if time_s is not None and has_half and HOUR_S <= time_s < 13 * HOUR_S:
        return MIDNIGHT, time_s % (DAY_S // 2) + (half == "pm") * DAY_S // 2
    if time_s is not None and not has_half and time_s <= DAY_S:
        return MIDNIGHT, time_s
    raise _refusal("at", typed, 'write a time such as "19:30", "7:30 pm" or "sunset-00:20"')


def _sun_offset_s(typed: object, words: "list[str]", at: int) -> int:
    """As in "sunset-0:20", "sunset + 1 h 30 min" or "20 minutes before sunset"."""
    if len(words) == 1:
        return 0
    sign, amount = (words[1], words[2:]) if at == 0 else (words[at - 1], words[: at - 1])
    shape, numbers = _shape_of(amount), list(filter(_is_number, amount))
    span_s = _seconds_of(numbers) if shape in _SPAN_SHAPES.split() else None
    span_s = int(numbers[0]) * MINUTE_S if shape == "#m" else span_s
    is_signed = sign in (("-", "+") if at == 0 else ("before", "after") * (at == len(words) - 1))
    if span_s is None or not is_signed or span_s > _MAX_SUN_OFFSET_S:
        advice = 'write up to six hours with their unit, as in "sunset-00:20" or "sunset+20 min"'
        raise _refusal("at", typed, advice)
    return span_s if sign in ("+", "after") else -span_s


def read_days(typed: object) -> int:
    """A bit for each weekday."""
    days = 0
    for part in typed if isinstance(typed, (list, tuple)) else [typed]:
        text = " ".join(_words("days", part)).replace("every day", "everyday").replace(". .", "-")
        words = [word for word in text.split() if word not in _FILLERS.split() + [".", "/"]]
        while words:
            is_range = words[1:2] == ["-"] and len(words) > 2
            first, last = [_place_among(words[at], WEEKDAYS, 2) for at in (0, 2 * is_range)]
            named = None if is_range else _place_among(words[0], _DAY_SETS, len("daily"))
            if named is not None:
                days |= _DAY_SET_BITS[named]
            elif first is None or last is None:
                raise _refusal("days", typed, 'name them, as in "mon-fri" or "sat, sun"')
            else:
                for later in range((last - first) % WEEK_DAYS + 1):
                    days |= 1 << (first + later) % WEEK_DAYS
            words = words[3 if is_range else 1 :]
    if not days:
        raise _refusal("days", typed, 'name at least one day, or leave "days" out')
    return days


def read_dates(typed: object) -> "list[int]":
    """The first and the last, each as 100 x its month + its day."""
    words = _words("dates", typed)
    numbers = [int(word) for word in words if _is_number(word)]
    names = [word for word in words if word >= "a" and word not in _FILLERS.split()]
    if max(numbers + [0]) > max(_MONTH_DAYS):
        raise _refusal("dates", typed, "they come round every year, so give no year")
    if names:
        places = [_place_among(name, _MONTHS, len("may")) for name in names]
        months = [place + 1 for place in places if place is not None]
        # Two that are only listed would be taken for a range.
        is_list = max(len(months), len(numbers)) > 1 and not (
            "-" in words or ".." in "".join(words)
        )
        ends = [] if len(months) < len(names) or is_list else _named_ends(months, numbers)
    elif "/" in words or "#.#" in _shape_of(words):
        advice = 'the day or the month could come first; write "12-24", or name it as in "24 Dec"'
        raise _refusal("dates", typed, advice)
    else:
        is_clear = _shape_of(words).replace(".", "-").replace("---", "--") in _DATE_SHAPES.split()
        ends = [numbers[:2], numbers[-2:]] if is_clear else []
    if not ends or [1 for month, day in ends if not _is_date(month, day)]:
        advice = 'write the month and then the day, as in "12-24" or "12-01..01-06"'
        raise _refusal("dates", typed, advice)
    return [100 * month + day for month, day in ends]


def _named_ends(months: "list[int]", days: "list[int]") -> "list[list[int]]":
    """As in "Dec", "Dec to Feb", "24 Dec", "Dec 1-24" or "1 Dec - 6 Jan"."""
    if len(months) > 2 or len(days) > 2 or (days and len(days) < len(months)):
        return []
    if len(months) == 1 and days[:1] > days[-1:]:  # which would be nearly all the year
        return []
    days = days or [1, _MONTH_DAYS[months[-1] - 1]]
    return [[months[0], days[0]], [months[-1], days[-1]]]


def _is_date(month: int, day: int) -> bool:
    return 1 <= month <= len(_MONTH_DAYS) and 1 <= day <= _MONTH_DAYS[month - 1]
