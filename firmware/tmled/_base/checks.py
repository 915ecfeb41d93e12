"""Checks on what users pass in. Each returns the value or raises an error that names it."""

from tmled._base.limits import MAX_NAME_CHARS

# Unicode's two sets of controls, and its marks that break a line or turn the writing round.
_CONTROL_CODES = ((0, 0x1F), (0x7F, 0x9F), (0x2028, 0x202E), (0x2066, 0x2069))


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


def characters(text: str) -> "list[str]":
    """MicroPython keeps for good each character from a loop or an index, but not a slice."""
    return [text[at : at + 1] for at in range(len(text))]


def printable(text: str) -> str:
    """With an escape for each character that would steer a terminal."""
    for letter in characters(text):
        for first, last in _CONTROL_CODES:
            if first <= ord(letter) <= last:
                text = text.replace(letter, "\\u%04x" % ord(letter))
    return text


def new_name(whose: str, name: object) -> str:
    if not (isinstance(name, str) and 0 < len(name) <= MAX_NAME_CHARS):
        message = "%s name is 1 to %d characters, got %r"
        raise setting_error("name", message % (whose, MAX_NAME_CHARS, name))
    return name
