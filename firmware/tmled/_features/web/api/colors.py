"""A look's colours as the API reports them.

Home Assistant's scenes keep a segment's effect and its colour, but not its palette. So a segment
that draws with a palette reports a placeholder colour that stands for that palette. A list of
colours has no name, so the board remembers the last ones that it has reported.
"""

from binascii import crc32

from tmled._driver.pixels.colors import channels
from tmled._show.scene import to_json
from tmled._show.settings import SOLID, USE_COLOR, USE_EFFECTS_PALETTE, palette_in_use
from tmled.effects._palettes import palette_stops

if False:
    from typing import Any

    from tmled._base.types import Look
    from tmled._driver.strips.output import Output

FULL_BYTE = 255
_PLACEHOLDER_RED = 254  # a colour wheel gives none of these: its strongest value is 255
_LOWEST_GREEN, _LOWEST_BLUE = 160, 64  # so that a client shows a placeholder as a pale, warm light
_GREENS, _BLUES = 64, 128
_SOLID_COLOR = [255, 192, 128, 0]  # as that effect's own palette has it


def chosen_palette(look: "Look") -> "Any":
    """A palette's name, a list, USE_COLOR or USE_EFFECTS_PALETTE."""
    return look.get("palette", implied_palette(look["effect"], "color" in look))


def implied_palette(effect: str, has_color: bool) -> str:
    """Of a look that names none."""
    return USE_COLOR if has_color and effect != SOLID else USE_EFFECTS_PALETTE


def first_color(look: "Look") -> "list[int] | str":
    """The one that the look would have as Solid."""
    if "color" in look:
        return look["color"]
    palette = palette_in_use(look)
    if palette is None or (isinstance(palette, str) and look["effect"] != SOLID):
        return _SOLID_COLOR
    color = palette_stops(palette)[0][1]
    return color if isinstance(color, str) else list(color)


def placeholder_for(palette: object) -> "list[int]":
    blue, green = divmod(crc32(to_json(palette).encode()) % (_GREENS * _BLUES), _GREENS)
    return [_PLACEHOLDER_RED, _LOWEST_GREEN + green, _LOWEST_BLUE + blue, 0]


def is_like_a_placeholder(color: "list[int]") -> bool:
    is_pale = 0 <= color[1] - _LOWEST_GREEN < _GREENS and 0 <= color[2] - _LOWEST_BLUE < _BLUES
    return color[0] == _PLACEHOLDER_RED and is_pale and not any(color[3:])


def colors_report(look: "Look", output: "Output") -> "list[list[int]]":
    """The second, if there is one, is the background."""
    if look["effect"] == SOLID or ("color" in look and chosen_palette(look) == USE_COLOR):
        first = first_color(look)
    else:
        first = placeholder_for(palette_in_use(look) or USE_EFFECTS_PALETTE)
    colors = [first, look["background"]] if "background" in look else [first]
    return [_values_on(output, color) for color in colors]


def _values_on(output: "Output", color: "list[int] | str") -> "list[int]":
    values = list(channels(color, 4, output.color_at) + b"\0")[:4]
    if output.width < len(values):
        return [min(value + values[-1], FULL_BYTE) for value in values[:-1]]
    return values
