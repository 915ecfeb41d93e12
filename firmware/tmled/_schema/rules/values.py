"""The rules for single values. Each turns what was typed into a plain value, or raises."""

from tmled._base.json_scalars import to_number
from tmled._base.limits import (
    MAX_GPIO,
    MAX_MAP_ENTRIES,
    MAX_OUTPUT_PIXELS,
    MAX_PALETTE_STOPS,
    MAX_VERSION,
)
from tmled._base.names import find, match
from tmled._base.ranges import parse_range
from tmled._driver.pixels.colors import channels
from tmled._schema.paths import is_file_name
from tmled._schema.rules.table import Table
from tmled.effects._palettes import palette_stops
from tmled.effects._registry import names as effect_names

if False:
    from collections.abc import Callable, Iterable

_YES = ("true", "yes", "on", "1")
_NO = ("false", "no", "off", "0")
_PIN_PREFIXES = ("board.", "gpio", "gp")
_MAX_SHOWN_CHARS = 40
_MAX_CHOICE_CHARS = 100
_SHOWN_ENDINGS = (".tmi", ".tms", ".fseq", ".png", ".gif", ".jpg", ".py")
# A board would run a file of such a name at its start, or import it in place of its own module.
_TAKEN_MODULES = (
    "array asyncio binascii boot code collections errno io json machine main network os random "
    "repl rp2 safemode select socket struct time tmled"
)


def unexpected(expected: str, value: object) -> ValueError:
    if isinstance(value, (Table, list)):
        shown = "{...}" if isinstance(value, Table) else "[...]"
    else:
        shown = repr(value)[:_MAX_SHOWN_CHARS]
    return ValueError("expected %s, got %s" % (expected, shown))


def _as_number(value: object) -> "float | None":
    if isinstance(value, str):
        units, _, fraction = value.strip().lower().partition(",")
        # A comma is a decimal one, unless it could also stand before thousands.
        is_clear = len(fraction) != 3 or units == "0"
        return to_number(units + "." + fraction if fraction else units) if is_clear else None
    return value if type(value) is int or type(value) is float else None


class ValueRule:
    def read(self, value: object) -> object:
        raise NotImplementedError


class Number(ValueRule):
    def __init__(self, low: float, high: float) -> None:
        self.low, self.high = low, high

    def read(self, value: object) -> float:
        found = _as_number(value)
        if found is None or not self.low <= found <= self.high:
            raise unexpected("a number from %s to %s" % (self.low, self.high), value)
        return found


class Whole(Number):
    def read(self, value: object) -> int:
        could_be_thousands = isinstance(value, str) and value.strip()[-4:-3] == "."
        found = None if could_be_thousands else _as_number(value)
        if found is None or not self.low <= found <= self.high or found != int(found):
            raise unexpected("a whole number from %d to %d" % (self.low, self.high), value)
        return int(found)


class Kelvin(Whole):
    def read(self, value: object) -> int:
        return super().read(value.strip().rstrip("kK") if isinstance(value, str) else value)


class PixelNumbers(ValueRule):
    """A map. As a ListOf, each of its many entries would take RAM for its place."""

    entry = Whole(-1, MAX_OUTPUT_PIXELS - 1)

    def read(self, value: object) -> "list[int | str]":
        if not isinstance(value, list) or not 0 < len(value) <= MAX_MAP_ENTRIES:
            raise unexpected("a list of 1 to %d pixels, with -1 for a gap" % MAX_MAP_ENTRIES, value)
        for at, each in enumerate(value):
            try:
                if not (isinstance(each, str) and parse_range(each)):
                    value[at] = self.entry.read(each)
            except ValueError as error:
                raise ValueError('entry %d: %s; a range is written "0-31"' % (at, error))
        return value


class Flag(ValueRule):
    def read(self, value: object) -> bool:
        word = str(value).strip().lower()
        if word not in _YES + _NO:
            raise unexpected("true or false", value)
        return word in _YES


class Text(ValueRule):
    def __init__(self, maximum: int) -> None:
        self.maximum = maximum

    def read(self, value: object) -> str:
        found = str(value) if type(value) is int else value
        if not isinstance(found, str) or len(found) > self.maximum:
            raise unexpected("text of at most %d characters" % self.maximum, value)
        return found


class Secret(Text):
    def read(self, value: object) -> str:
        """Not a number, which would have lost any zeros at its start."""
        if not isinstance(value, str) or len(value) > self.maximum:
            raise ValueError("expected text in quotes, of at most %d characters" % self.maximum)
        return value


class FileName(Secret):
    """Of a file beside the config. An error shows only a known kind: another may be a password."""

    def read(self, value: object) -> str:
        name = value if isinstance(value, str) else ""
        lower = name.lower()
        if is_file_name(name):
            return name
        expected = "a file's name, with no dot first and up to %d of a to z, 0 to 9, ., _ and -"
        if lower[lower.rfind(".") :] in _SHOWN_ENDINGS:
            raise unexpected(expected % self.maximum, name)
        raise ValueError("expected " + expected % self.maximum)


class Choice(ValueRule):
    def __init__(self, what: str, names: "Callable[[], Iterable[str]]") -> None:
        self.what, self.names = what, names

    def read(self, value: object) -> str:
        return find(self.what, Text(_MAX_CHOICE_CHARS).read(value), self.names())


class EffectName(ValueRule):
    """One that is not known may come from one of the config's files, so it is refused later."""

    def read(self, value: object) -> str:
        name = Text(_MAX_CHOICE_CHARS).read(value)
        return match(name, effect_names()) or name


class EffectFileName(FileName):
    def read(self, value: object) -> str:
        name = super().read(value)
        if not name.lower().endswith(".py"):
            raise unexpected('the name of a Python file, such as "waves.py"', name)
        if name.lower()[: -len(".py")] in _TAKEN_MODULES.split():
            raise ValueError('the board has its own use for "%s"; rename the file' % name)
        return name


class Version(ValueRule):
    def __init__(self, newest: int) -> None:
        self.newest = newest

    def read(self, value: object) -> int:
        found = Whole(1, MAX_VERSION).read(value)
        if found > self.newest:
            raise ValueError(
                "this tmled reads version %d, got %d; update tmled" % (self.newest, found)
            )
        return found


class Gpio(ValueRule):
    def read(self, value: object) -> int:
        found = value
        if isinstance(value, str):
            found = value.strip().lower()
            for prefix in _PIN_PREFIXES:
                if found.startswith(prefix):
                    found = found[len(prefix) :]
        try:
            return Whole(0, MAX_GPIO).read(found)
        except ValueError:
            raise unexpected('a GPIO, such as 2 or "GP2"', value)


class OneColor(ValueRule):
    def read(self, value: object) -> "tuple[int, ...] | str":
        if isinstance(value, list):
            return tuple(channels([Whole(0, 255).read(each) for each in value], 4))
        if not isinstance(value, str) or "," in value:
            raise unexpected('a colour: a name, "#rrggbb", "2700K" or [R, G, B]', value)
        from tmled._driver.pixels.color_names import color_names
        from tmled._driver.pixels.temperatures import NAMED_WHITES, kelvin_of

        if kelvin_of(value):  # whose values depend on the strip
            return value
        digits = value.strip().lower().replace("0x", "#", 1)
        if len(digits) == 6 and not digits.strip("0123456789abcdef"):
            digits = "#" + digits
        if digits[:1] != "#":
            digits = find("colour", value, color_names())
        return digits if digits in NAMED_WHITES else tuple(channels(digits, 4))


class NameOrStops(ValueRule):
    """A palette."""

    def read(self, value: object) -> object:
        if isinstance(value, list):
            value = [self._stop(each) for each in value[: MAX_PALETTE_STOPS + 1]]
        elif not isinstance(value, str):
            raise unexpected("a palette's name, or a list of colours", value)
        palette_stops(value)
        return value

    def _stop(self, stop: object) -> object:
        if isinstance(stop, list) and len(stop) == 2:
            return Number(0, 1).read(stop[0]), OneColor().read(stop[1])
        return OneColor().read(stop)
