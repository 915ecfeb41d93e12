"""Checks on what users pass in. Each returns the value or raises an error that names it."""

if False:
    from typing import Any


def number(name: str, value: "Any", low: float, high: float, unit: str = "") -> float:
    numeric = type(value) in (int, float)
    if numeric and low <= value <= high:  # NaN fails this too
        return value
    error = ValueError if numeric else TypeError
    raise error("%s is %g to %g%s, got %r" % (name, low, high, unit, value))


def integer(name: str, value: "Any", low: int, high: int) -> int:
    if type(value) is not int:
        raise TypeError("%s is a whole number, %d to %d, got %r" % (name, low, high, value))
    number(name, value, low, high)
    return value


def flag(name: str, value: "Any") -> bool:
    if value not in (False, True):
        raise TypeError("%s is True or False, got %r" % (name, value))
    return bool(value)
