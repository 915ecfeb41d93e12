"""Each colour in turn takes over, one pixel after another. Intensity is the rest in between."""

from tmled.effects._coloring import in_steps
from tmled.effects._turns import paint_turn
from tmled.effects._units import CELL, FULL

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
RECOLOR = in_steps
_PERIOD_MS = 3400


def draw(fx: "Canvas") -> None:
    depth = (fx.lap(_PERIOD_MS) & FULL) * CELL
    fx.level.noise(0, 0, depth, CELL, CELL)  # at the grid's own corners, which are all by chance
    paint_turn(fx, _PERIOD_MS)
