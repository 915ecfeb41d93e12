"""The ways in which an effect can use a palette, other than as a plain gradient.

An effect names one as its RECOLOR. Each takes the palette's stops, and returns those to paint with.
"""

from tmled._driver.pixels.colors import channels
from tmled.effects._units import FULL, WHOLE

if False:
    from tmled.effects._canvas import Canvas
    from tmled.effects._own_palettes import Stops

DARKEST_SHADE = 90  # in 256ths of a colour's values, which is a tenth of its light after gamma


def in_steps(fx: "Canvas", stops: "Stops") -> "Stops":
    """For separate things. Every hue is one of the palette's colours, and none is a blend."""
    colors = [color for _, color in stops]
    if not isinstance(fx._look.get("palette"), list):  # a named one repeats colours for its shape
        colors = [color for at, color in enumerate(colors) if not at or color != colors[at - 1]]
        if len(colors) > 1 and colors[0] == colors[-1]:
            colors.pop()
    count = fx.colors = len(colors)
    steps: Stops = []
    for at, color in enumerate(colors):
        steps += [(WHOLE * at // count, color), (WHOLE * (at + 1) // count - 1, color)]
    return steps


def hue_of(fx: "Canvas", number: int) -> int:
    """After in_steps(), that of the colour with this number. The colours repeat."""
    return (2 * (number % fx.colors) + 1) * (WHOLE // 2) // fx.colors


def in_shades(fx: "Canvas", stops: "Stops") -> "Stops":
    """For an effect that only changes hues, and would stand still in a single colour."""
    color = stops[0][1]
    if [other for _, other in stops] == [color] * len(stops):
        values = channels(color, 4, fx._at_kelvin) if isinstance(color, str) else color
        stops = [(0, bytes([value * DARKEST_SHADE >> 8 for value in values])), (FULL, color)]
    fx.colors = len(stops)
    return stops
