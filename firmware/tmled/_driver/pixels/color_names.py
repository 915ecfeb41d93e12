"""Colours written as text. Loaded only when a script uses one."""

from tmled._driver.pixels.temperatures import NAMED_WHITES, kelvin_of

if False:
    from tmled._base.types import AtKelvin

# CSS values, except green: on a strip, that means the green LED at full.
COLOR_NAMES = {
    "amber": 0xFFBF00,
    "black": 0x000000,
    "blue": 0x0000FF,
    "cyan": 0x00FFFF,
    "gold": 0xFFD700,
    "gray": 0x808080,
    "green": 0x00FF00,
    "grey": 0x808080,
    "indigo": 0x4B0082,
    "lime": 0x00FF00,
    "magenta": 0xFF00FF,
    "off": 0x000000,
    "orange": 0xFFA500,
    "pink": 0xFFC0CB,
    "purple": 0x800080,
    "red": 0xFF0000,
    "teal": 0x008080,
    "violet": 0xEE82EE,
    "white": 0xFFFFFF,
    "yellow": 0xFFFF00,
}


def color_names() -> "list[str]":
    return sorted(list(COLOR_NAMES) + list(NAMED_WHITES))


def parse_color(text: str, at_kelvin: "AtKelvin | None") -> bytes:
    """For "#rrggbb", a name or a temperature, in any letter case.

    A temperature depends on the strip. With no `at_kelvin` it is only checked, and gives black.
    """
    kelvin = kelvin_of(text)
    if kelvin:
        return at_kelvin(kelvin) if at_kelvin else bytes(3)
    return _packed(text).to_bytes(3, "big")


def _packed(text: str) -> int:
    key = text.strip().lower()
    if key in COLOR_NAMES:
        return COLOR_NAMES[key]
    # int() alone would let a sign, a space or an underscore through.
    if len(key) == 7 and key.rstrip("0123456789abcdef") == "#":
        return int(key[1:], 16)
    raise ValueError(
        'a colour is "#rrggbb", a temperature such as "2700K" or a name, got %r; the names are %s'
        % (text, ", ".join(color_names()))
    )
