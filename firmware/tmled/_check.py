"""Checks on what users pass in. Each returns the value or raises an error that names it."""

if False:
    from typing import Any

    from tmled._types import Color

_SEQUENCES = (tuple, list)


def number(
    name: str, value: "Any", low: float, high: float, unit: str = "", error: type = ValueError
) -> "Any":
    if type(value) not in (int, float, bool):
        error = TypeError
    elif low <= value <= high:  # NaN fails this too
        return value
    raise error("%s is %s to %s%s, got %r" % (name, low, high, unit, value))


def integer(name: str, value: "Any", low: int, high: int, error: type = ValueError) -> int:
    if type(value) is float:
        raise TypeError("%s is a whole number, got %r" % (name, value))
    return number(name, value, low, high, "", error)


def flag(name: str, value: "Any") -> bool:
    if value not in (False, True):
        raise TypeError("%s is True or False, got %r" % (name, value))
    return bool(value)


def channels(color: "Color", width: int) -> bytes:
    """Any spelling of a colour as `width` bytes: R, G, B and, for a width of 4, W."""
    count = 3
    if isinstance(color, _SEQUENCES):
        count = len(color)
        if not 3 <= count <= width:
            raise ValueError("a colour is (R, G, B%s), got %r" % (", W" * (width - 3), color))
        try:
            data = bytes(color)
        except Exception:  # floats, or an error that needs better words
            data = bytes([int(number("a colour value", value, 0, 255)) for value in color])
    else:
        if isinstance(color, str):
            from tmled._color_text import parse

            color = parse(color)
        if type(color) not in (int, bool):
            raise TypeError("a colour is a tuple, list, 0xRRGGBB or string, got %r" % (color,))
        data = int(number("a packed colour", color, 0, 0xFFFFFF)).to_bytes(3, "big")
    return data + b"\0" if count < width else data
