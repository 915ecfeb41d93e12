"""Stars fade in and out, each in its own time. Intensity is how many."""

from tmled._kernels.curves import WAVE
from tmled.effects._coloring import in_steps

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "pastel"
RECOLOR = in_steps
_TICK_MS = 8  # a star lives for 256 of these, or fewer
_MIN_CHANCE = 8  # of 256 pixels


def draw(fx: "Canvas") -> None:
    fx.sparks(fx.t // _TICK_MS, _MIN_CHANCE + fx.intensity * 3 // 4)
    fx.level.shape(WAVE)
    fx.paint(fx.level)
