"""What a config may hold, and the checks that turn what was typed into plain values.

A rule is a function of this module and its arguments. The JSON Schema is made from the same rules.
"""

from tmled import __all__ as CHIPS
from tmled import effects
from tmled._check import channels
from tmled._names import find, folded
from tmled.controller._json import ConfigError, Table, to_number
from tmled.controller._layout import MOST_PIXELS
from tmled.controller._look import MOST_SEED, MOST_TEXT
from tmled.controller._show import LONGEST_FADE_MS, MOST_POWER_MA, MOST_PRESETS
from tmled.controller._stage import MOST_NAME, MOST_SEGMENTS, MOST_STRIPS
from tmled.effects._palettes import MOST_STOPS, stops

if False:
    from typing import Any

    # Where to put a value once it is checked, its rule, the value, its line and its path.
    Job = tuple[Any, Any, Any, Any, int, str]
    Jobs = list[Job]

VERSION = 1
MOST_BYTES = 16_384
# Keys that no file can have, under which a checked object keeps where it and its keys are.
PLACE, LINES = 0, 1
_FLAGS = {"true": True, "yes": True, "on": True, "1": True}
_FLAGS.update({"false": False, "no": False, "off": False, "0": False})


def error_at(line: int, path: str, reason: object) -> ConfigError:
    return ConfigError("line %d%s: %s" % (line, " (%s)" % path if path else "", reason))


def check(rule: "Any", value: "Any", line: int, path: str) -> "Any":
    """A loop and not a recursion, which would use up CircuitPython's 2 kB of stack.

    A rule for a list or an object returns it empty, and adds a job for each of its places.
    """
    result = [None]
    jobs: list[Job] = [(result, 0, rule, value, line, path)]
    while jobs:
        container, key, rule, value, line, path = jobs.pop()
        inner: list[Job] = []
        place = (
            (inner, line, path) if rule[0] in (record, named, listed, one_or_list, entry) else ()
        )
        try:
            container[key] = rule[0](value, *(place + rule[1:]))
        except ConfigError:
            raise
        except (ValueError, TypeError) as error:
            raise error_at(line, path, error)
        jobs.extend(reversed(inner))
    return result[0]


def _refuse(expected: str, value: "Any") -> ValueError:
    shown = "{...}" if isinstance(value, Table) else "[...]" if type(value) is list else value
    return ValueError(
        "expected %s, got %s" % (expected, repr(shown)[:40] if shown is value else shown)
    )


def _as_number(value: "Any") -> "Any":
    if isinstance(value, str):
        units, _, fraction = value.strip().lower().partition(",")
        # A comma is a decimal one, unless it could also stand before thousands.
        is_clear = len(fraction) != 3 or units == "0"
        return to_number(units + "." + fraction if fraction else units) if is_clear else None
    return value if type(value) in (int, float) else None


def number(value: "Any", low: float, high: float) -> "Any":
    found = _as_number(value)
    if found is None or not low <= found <= high:
        raise _refuse("a number from %s to %s" % (low, high), value)
    return found


def whole(value: "Any", low: int, high: int) -> int:
    could_be_thousands = isinstance(value, str) and value.strip()[-4:-3] == "."
    found = None if could_be_thousands else _as_number(value)
    if found is None or not low <= found <= high or found != int(found):
        raise _refuse("a whole number from %d to %d" % (low, high), value)
    return int(found)


def flag(value: "Any") -> bool:
    word = str(value).strip().lower()
    if word not in _FLAGS:
        raise _refuse("true or false", value)
    return _FLAGS[word]


def text(value: "Any", most: int) -> str:
    found = str(value) if type(value) is int else value
    if not isinstance(found, str) or len(found) > most:
        raise _refuse("text of at most %d characters" % most, value)
    return found


def choice(value: "Any", what: str, names: "Any") -> str:
    return find(what, text(value, 100), names() if callable(names) else names)


def pin(value: "Any") -> int:
    found = value
    if isinstance(value, str):
        found = value.strip().lower()
        for prefix in ("board.", "gpio", "gp"):
            if found.startswith(prefix):
                found = found[len(prefix) :]
    try:
        return whole(found, 0, 47)
    except ValueError:
        raise _refuse('a GPIO, such as 2 or "GP2"', value)


def color(value: "Any") -> "Any":
    if type(value) is list:
        value = [whole(each, 0, 255) for each in value]
    elif not isinstance(value, str) or "," in value:
        raise _refuse('a colour: a name, "#rrggbb" or [R, G, B]', value)
    else:
        from tmled._color_text import _NAMES

        digits = value.strip().lower().replace("0x", "#", 1)
        if len(digits) == 6 and not digits.strip("0123456789abcdef"):
            digits = "#" + digits
        value = digits if digits[:1] == "#" else find("colour", value, _NAMES)
    return tuple(channels(value, 4))


def palette(value: "Any") -> "Any":
    if type(value) is list:
        value = [
            (number(stop[0], 0, 1), color(stop[1]))
            if type(stop) is list and len(stop) == 2
            else color(stop)
            for stop in value[: MOST_STOPS + 1]
        ]
    elif not isinstance(value, str):
        raise _refuse("a palette's name, or a list of colours", value)
    stops(value)
    return value


def listed(value: "Any", jobs: "Jobs", line: int, path: str, rule: "Any", most: int) -> "list[Any]":
    if type(value) is not list:
        raise _refuse("a list in [ ]", value)
    if len(value) > most:
        raise ValueError("expected at most %d entries, got %d" % (most, len(value)))
    found = [None] * len(value)
    for at, each in enumerate(value):
        jobs.append((found, at, rule, each, getattr(each, "line", line), "%s[%d]" % (path, at)))
    return found


def one_or_list(value: "Any", jobs: "Jobs", line: int, path: str, rule: "Any", most: int) -> "Any":
    if type(value) is list:
        return listed(value, jobs, line, path, rule, most)
    return rule[0](value, *rule[1:])


def entry(value: "Any", jobs: "Jobs", line: int, path: str, rule: "Any") -> "Any":
    """An object, or just the text of its one needed key."""
    if not isinstance(value, Table):
        name, value = value, Table(line)
        value.items.append((rule[2][0], name, line))
    return record(value, jobs, line, path, *rule[1:])


def _items(value: "Any") -> "list[tuple[str, Any, int]]":
    if not isinstance(value, Table):
        raise _refuse("an object in { }", value)
    return value.items


def named(value: "Any", jobs: "Jobs", line: int, path: str, rule: "Any", most: int) -> "list[Any]":
    """An object whose keys are names that the user chose, as pairs in the order of the file."""
    if len(_items(value)) > most:
        raise ValueError("expected at most %d entries, got %d" % (most, len(value.items)))
    found: list[Any] = []
    for name, each, line in value.items:
        if not 0 < len(name) <= MOST_NAME:
            raise error_at(line, path, _refuse("a name of 1 to %d characters" % MOST_NAME, name))
        if any(name == other for other, _ in found):
            raise error_at(line, path, '"%s" is there twice; rename one' % name)
        found.append([name, None])
        jobs.append((found[-1], 1, rule, each, line, path + "." + name))
    return found


def record(
    value: "Any", jobs: "Jobs", line: int, path: str, rules: "Any", needed: "Any" = ()
) -> "dict[Any, Any]":
    """An object with known keys. One whose value is null counts as left out."""
    lines: dict[str, int] = {}
    found: dict[Any, Any] = {PLACE: (line, path), LINES: lines}
    for key, each, key_line in _items(value):
        if key == "//" or folded(key) == "comment":  # as people comment in strict JSON
            continue
        try:
            key = find("key", key.replace("olour", "olor"), rules)
        except ValueError as error:
            raise error_at(key_line, path, error)
        if key in lines:
            raise error_at(key_line, path, '"%s" is on line %d too; remove one' % (key, lines[key]))
        lines[key] = key_line
        if each is not None:
            found[key] = None
            jobs.append((found, key, rules[key], each, key_line, (path + "." + key).lstrip(".")))
    for key in needed:
        if key not in found:
            raise ValueError('"%s" is missing' % key)
    return found


def version(value: "Any") -> int:
    found = whole(value, 1, 9999)
    if found > VERSION:
        raise ValueError("this tmled reads version %d, got %d; update tmled" % (VERSION, found))
    return found


def top_level(found: "Any", key: str) -> "tuple[Any, int]":
    """The unchecked value of a key and its line, from a file that may be broken further on."""
    for name, value, line in getattr(found, "items", ()):
        if folded(name) == key:
            return value, line
    return None, 1


_FLAG, _PIN, _NAME, _FRACTION = (flag,), (pin,), (text, MOST_NAME), (number, 0, 1)
_MATRIX = {
    "width": (whole, 1, MOST_PIXELS),
    "height": (whole, 1, MOST_PIXELS),
    "serpentine": _FLAG,
    "rotate": (whole, 0, 270),
    "flip_x": _FLAG,
    "flip_y": _FLAG,
}
_STRIP = {
    "chip": (choice, "chip", CHIPS),
    "pin": _PIN,
    "pins": (listed, _PIN, 16),
    "enable_pins": (listed, _PIN, 9),
    "backup_pin": _PIN,
    "pixels": (one_or_list, (whole, 1, 4096), 16),
    "current_ma": (one_or_list, (number, 0, 1000), 4),
    "brightness": _FRACTION,
    "order": (text, 4),
    "invert": _FLAG,
    "high_speed": _FLAG,
    "mode": (choice, "mode", ("auto", "din", "fdin")),
    "state_machine": (whole, 0, 11),
    "matrix": (record, _MATRIX, ("width",)),
}
_SEGMENT = {
    "strip": (whole, 0, MOST_STRIPS - 1),
    "start": (whole, 0, MOST_PIXELS),
    "stop": (whole, 1, MOST_PIXELS),
    "reverse": _FLAG,
    "mirror": _FLAG,
    "group": (whole, 1, MOST_PIXELS),
    "matrix": _STRIP["matrix"],
}
_LOOK: "dict[str, Any]" = {
    "effect": (choice, "effect", effects.names),
    "speed": (number, 0, 20),
    "intensity": _FRACTION,
    "color": (color,),
    "colors": (listed, (color,), MOST_STOPS),
    "palette": (palette,),
    "seed": (whole, 0, MOST_SEED),
    "text": (text, MOST_TEXT),
}
_PRESET = dict(_LOOK, segments=(named, (record, _LOOK, ("effect",)), MOST_SEGMENTS))
_DURATION = (number, 0.1, 86_400)
_BUTTON = {"pin": _PIN, "short": _NAME, "double": _NAME, "long": _NAME, "active_high": _FLAG}
STRIP = (record, _STRIP, ("chip", "pixels"))
_FILE = {
    "$schema": (text, 500),
    "version": (version,),
    "strips": (listed, STRIP, MOST_STRIPS),
    "segments": (named, (record, _SEGMENT), MOST_SEGMENTS),
    "presets": (named, (record, _PRESET), MOST_PRESETS),
    "playlist": (
        listed,
        (entry, (record, {"preset": _NAME, "duration_s": _DURATION}, ("preset",))),
        100,
    ),
    "duration_s": _DURATION,
    "shuffle": _FLAG,
    "brightness": _FRACTION,
    "gamma": (number, 0.1, 5),
    "fade_ms": (whole, 0, LONGEST_FADE_MS),
    "extract_white": _FLAG,
    "power_limit_ma": (number, 1, MOST_POWER_MA),
    "supply_v": (number, 3, 48),
    "buttons": (listed, (record, _BUTTON, ("pin",)), 8),
    "potentiometer_pin": _PIN,
    "watchdog_s": (whole, 2, 8),
    "remember": _FLAG,
}
FILE = (record, _FILE, ("strips", "presets"))
