"""The settings of a look. The config, code, the API and the store all go by this one table.

A look is a dict of plain JSON values. It has its "effect", and those others that differ from their
defaults. Stored looks leave the defaults out too, so a default must never change.
"""

from tmled._base.limits import (
    MAX_BULB_PIXELS,
    MAX_FADE_MS,
    MAX_NAME_CHARS,
    MAX_PALETTE_STOPS,
    MAX_SEED,
    MAX_SPEED,
    MAX_TEXT_CHARS,
)

if False:
    from typing import Any

    from tmled._base.types import Look

# The kinds of value.
EFFECT, NUMBER, WHOLE_NUMBER, FLAG, TEXT, NAME, FILE_NAME = 0, 1, 2, 3, 4, 5, 6
COLOR, COLORS, PALETTE = 7, 8, 9
COUNT = 10  # a whole number that is not 0

SOLID = "solid"
SEQUENCE = "sequence"  # an effect that only a show with that feature has
# Each has its kind, its default, and its limit: a maximum, a length, or the names that it takes.
SETTINGS: "dict[str, tuple[int, Any, Any]]" = {
    "effect": (EFFECT, SOLID, None),
    "speed": (NUMBER, 1, MAX_SPEED),
    "intensity": (NUMBER, 0.5, 1),
    "color": (COLOR, None, None),
    "colors": (COLORS, None, MAX_PALETTE_STOPS),  # which a look keeps as its palette
    "palette": (PALETTE, None, None),
    "background": (COLOR, None, None),
    "width": (COUNT, None, MAX_BULB_PIXELS),
    "gap": (WHOLE_NUMBER, 0, MAX_BULB_PIXELS),
    "seed": (WHOLE_NUMBER, 0, MAX_SEED),
    "text": (TEXT, "tmled", MAX_TEXT_CHARS),
    "direction": (NAME, "left", ("left", "right", "up", "down")),
    "image": (FILE_NAME, None, MAX_NAME_CHARS),
    "sequence": (FILE_NAME, None, MAX_NAME_CHARS),
    "loop": (FLAG, True, None),
    "reverse": (FLAG, False, None),
    "frozen": (FLAG, False, None),
    "span": (FLAG, False, None),
    "fade_ms": (WHOLE_NUMBER, None, MAX_FADE_MS),
    "brightness": (NUMBER, 1, 1),
    "on": (FLAG, True, None),
}
# The API keeps a colour and a palette side by side, as WLED does. These two stand for a palette
# there, and say to draw in the colour, or in the effect's own palette although there is a colour.
USE_COLOR, USE_EFFECTS_PALETTE = "color", "default"


def setting(look: "Look", key: str) -> "Any":
    return look.get(key, SETTINGS[key][1])


def palette_in_use(look: "Look") -> "Any":
    """A name, or a list of colours or of stops. None is the effect's own."""
    palette = look.get("palette", USE_COLOR)
    if "color" in look and (palette == USE_COLOR or look["effect"] == SOLID):
        return [look["color"]]
    return None if palette in (USE_COLOR, USE_EFFECTS_PALETTE) else palette
