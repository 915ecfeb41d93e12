"""Users' text: its characters, its names, and how it is shown safely. A lone strip needs none."""

from tmled._base.checks import setting_error
from tmled._base.limits import MAX_NAME_CHARS

# Unicode's two sets of controls, and its marks that break a line or turn the writing round.
_CONTROL_CODES = ((0, 0x1F), (0x7F, 0x9F), (0x2028, 0x202E), (0x2066, 0x2069))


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
