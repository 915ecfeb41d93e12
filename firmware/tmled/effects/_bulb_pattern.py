"""The palette's colours in turn, each on a run of pixels, exact to the pixel at any length."""

from tmled._base.runtime import off_heap
from tmled._kernels.dots import copy_down
from tmled.effects._coloring import hue_of
from tmled.effects._units import FULL

if False:
    from tmled.effects._canvas import Canvas


@off_heap
def lay_bulbs(fx: "Canvas", width: int, gap: int, moved: int) -> None:
    """Sets the first row of `hue`, and that of `level` to full on the bulbs and 0 between them."""
    hues, levels = fx.hue._values, fx.level._values
    length, pitch = fx.level._width, width + gap
    period = min(fx.colors * pitch, length)
    hue = hue_of(fx, -moved // pitch)
    for at in range(period):
        inside = (at - moved) % pitch
        if not inside:
            hue = hue_of(fx, (at - moved) // pitch)
        hues[at], levels[at] = hue, FULL if inside < width else 0
    copy_down(hues, period, length)
    copy_down(levels, period, length)
