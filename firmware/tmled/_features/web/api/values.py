"""Numbers, flags and colours in the forms that WLED takes. Text is read as bytes."""

from binascii import unhexlify
from random import choice

from tmled._base.checks import integer, setting_error
from tmled._features.web.api.colors import FULL_BYTE

if False:
    from collections.abc import Sequence

_DIGITS = b"0123456789"
_MAX_TEXT_BYTES = 12


def whole(key: str, value: object, low: int, high: int) -> int:
    """It may be written as 128, 128.0 or "128"."""
    if isinstance(value, bool):  # which Python takes for 0 or 1, and JSON does not
        value = str(value).lower()
    if isinstance(value, str) and len(value) <= _MAX_TEXT_BYTES and value.encode().isdigit():
        value = int(value)
    if isinstance(value, float) and low <= value <= high and not value % 1:
        value = int(value)
    return integer(key, value, low, high)


def picked(key: str, value: object, present: int, choices: "Sequence[int]") -> int:
    """A number, or a step from the present one among the `choices`, which rise.

    "~" and "~-" step by one and wrap round. "~10" and "~-10" stop at the end, and "w~10" wraps
    from there. "r" is any. Two numbers before those, as in "1~3~", narrow the choices.
    """
    text = value.encode() if isinstance(value, str) else b""
    if not text or text.isdigit() or len(text) > _MAX_TEXT_BYTES:
        return whole(key, value, choices[0], choices[-1])
    lowest, _, rest = text.partition(b"~")
    highest = rest[: len(rest) - len(rest.lstrip(_DIGITS))]
    if lowest.isdigit() and highest:
        low, high = int(lowest), int(highest)
        choices, text = [each for each in choices if low <= each <= high], rest[len(highest) :]
    if choices and text == b"r":
        return choice(choices)
    prefix, tilde, step = text.partition(b"~")
    size = step[step.startswith(b"-") :]
    if not (choices and tilde and prefix in (b"", b"w")) or size.strip(_DIGITS):
        form = 'a number from the board\'s list, or a step such as "~", "~-10" or "1~3~"'
        raise setting_error(key, "%s is %s, got %r" % (key, form, value))
    wraps = bool(prefix or not size)
    return _stepped(present, choices, int(size or b"1"), step != size, wraps)


def _stepped(present: int, choices: "Sequence[int]", size: int, is_down: bool, wraps: bool) -> int:
    ordered = list(choices)[:: -1 if is_down else 1]
    ahead = [each for each in ordered if each != present and (each < present) == is_down]
    if ahead and size:
        return ahead[min(size, len(ahead)) - 1]
    return ordered[0] if wraps and size else present


def switched(key: str, wanted: object, is_on: bool) -> bool:
    if wanted not in (True, False, "t"):
        raise setting_error(key, '%s is true, false, or "t" to toggle, got %r' % (key, wanted))
    return not is_on if wanted == "t" else bool(wanted)


def color_values(color: object) -> "list[int] | None":
    """R, G, B and W. An empty list stands for no change, and gives None."""
    values = color
    if isinstance(color, str):
        try:
            values = list(unhexlify(color))
        except ValueError:
            pass
    if color == []:
        return None
    if not (isinstance(values, list) and 3 <= len(values) <= 4):
        message = 'a colour is [R, G, B], [R, G, B, W] or "RRGGBB", got %r' % (color,)
        raise setting_error("col", message)
    return [whole("a colour value", value, 0, FULL_BYTE) for value in values + [0]][:4]
