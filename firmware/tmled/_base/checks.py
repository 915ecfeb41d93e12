"""Checks on what users pass in. Each returns the value or raises an error that names it."""


def setting_error(key: str, message: str, kind: type = ValueError) -> Exception:
    """An error with the `key` of the setting that is wrong, so that a config can give its line.

    A built-in error takes no attribute on a board, so this one is of a subclass of the same name.
    """
    return type(kind.__name__, (kind,), {"key": key, "__module__": "builtins"})(message)


def number(
    name: str,
    value: object,
    low: float,
    high: float,
    unit: str = "",
    error: type = ValueError,
    key: str = "",
) -> float:
    """`key` is for a setting that the message calls by another `name`."""
    if not (type(value) is int or type(value) is float or type(value) is bool):
        error = TypeError
    elif low <= value <= high:  # NaN fails this too
        return value
    message = "%s is %s to %s%s, got %r" % (name, low, high, unit, value)
    raise setting_error(key or name, message, error)


def integer(
    name: str, value: object, low: int, high: int, error: type = ValueError, key: str = ""
) -> int:
    if type(value) is float:
        message = "%s is a whole number, got %r" % (name, value)
        raise setting_error(key or name, message, TypeError)
    return int(number(name, value, low, high, "", error, key))


def flag(name: str, value: object) -> bool:
    if value not in (False, True):
        raise setting_error(name, "%s is True or False, got %r" % (name, value), TypeError)
    return bool(value)
