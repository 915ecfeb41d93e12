"""Checks on what users pass in. Each returns the value or raises an error that names it."""

from tmled._base.limits import MOST_NAME_LETTERS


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


def new_name(whose: str, name: object) -> str:
    if not (isinstance(name, str) and 0 < len(name) <= MOST_NAME_LETTERS):
        raise ValueError("%s name is 1 to %d characters, got %r" % (whose, MOST_NAME_LETTERS, name))
    return name
