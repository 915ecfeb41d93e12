"""Colours written as text. Loaded only when a script uses one."""

from tmled._driver.pixels.temperatures import NAMED_WHITES, kelvin_of

if False:
    from tmled._base.types import AtKelvin

# CSS values, except green: on a strip, that means the green LED at full.
# One string, since a board would keep each short one for good.
_TABLE = """
amber:ffbf00 black:000000 blue:0000ff cyan:00ffff gold:ffd700 gray:808080 green:00ff00
grey:808080 indigo:4b0082 lime:00ff00 magenta:ff00ff off:000000 orange:ffa500 pink:ffc0cb
purple:800080 red:ff0000 teal:008080 violet:ee82ee white:ffffff yellow:ffff00
"""
COLOR_NAMES = {entry[:-7]: int(entry[-6:], 16) for entry in _TABLE.split()}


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
