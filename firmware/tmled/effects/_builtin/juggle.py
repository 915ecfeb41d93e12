"""Lights swing at their own paces, and fall in and out of step. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled._kernels.sprites import disc
from tmled.effects._coloring import hue_of, in_steps
from tmled.effects._sprites import sheet_of
from tmled.effects._units import FULL, PIXEL

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"
RECOLOR = in_steps
_FEWEST, _INTENSITY_A_LIGHT = 2, 32
_ROUND_MS = 36_000  # after which all are together again
_MIN_SWINGS = 7  # in that time
_MIN_RADIUS = PIXEL * 5 // 4


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    lights = _FEWEST + fx.intensity // _INTENSITY_A_LIGHT
    radius = _MIN_RADIUS + 6 * fx.width
    for light in range(lights):
        x = fx.wave(_ROUND_MS // (_MIN_SWINGS + light), (fx.width - 1) * PIXEL + 1)
        y = (fx.height - 1) * PIXEL * light // (lights - 1)  # each has a row, like pendulums
        disc(sheet_of(fx), x, y, radius, FULL, hue_of(fx, light))
    fx.paint(fx.level)
