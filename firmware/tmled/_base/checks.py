"""Checks on what users pass in. Each returns the value or raises an error that names it."""

from tmled._base.limits import MAX_NAME_CHARS

# Unicode's two sets of controls, and its marks that break a line or turn the writing round.
_CONTROL_CODES = ((0, 0x1F), (0x7F, 0x9F), (0x2028, 0x202E), (0x2066, 0x2069))


def number(
    name: str, value: object, low: float, high: float, unit: str = "", error: type = ValueError
) -> float:
    if not (type(value) is int or type(value) is float or type(value) is bool):
        error = TypeError
    elif low <= value <= high:  # NaN fails this too
        return value
    raise error("%s is %s to %s%s, got %r" % (name, low, high, unit, value))


def integer(name: str, value: object, low: int, high: int, error: type = ValueError) -> int:
    if type(value) is float:
        raise TypeError("%s is a whole number, got %r" % (name, value))
    return int(number(name, value, low, high, "", error))


def flag(name: str, value: object) -> bool:
    if value not in (False, True):
        raise TypeError("%s is True or False, got %r" % (name, value))
    return bool(value)


def printable(text: str) -> str:
    """With an escape for each character that would steer a terminal."""
    for letter in text:
        for first, last in _CONTROL_CODES:
            if first <= ord(letter) <= last:
                text = text.replace(letter, "\\u%04x" % ord(letter))
    return text


def new_name(whose: str, name: object) -> str:
    if not (isinstance(name, str) and 0 < len(name) <= MAX_NAME_CHARS):
        raise ValueError("%s name is 1 to %d characters, got %r" % (whose, MAX_NAME_CHARS, name))
    return name
