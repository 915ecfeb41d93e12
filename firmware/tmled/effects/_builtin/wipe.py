"""Each colour in turn pushes the last one off the strip. Intensity is the rest in between."""

from tmled.effects._coloring import in_steps
from tmled.effects._turns import paint_turn
from tmled.effects._units import MAX_RAMP

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
RECOLOR = in_steps
_PERIOD_MS = 2400


def draw(fx: "Canvas") -> None:
    fx.level.ramp(0, MAX_RAMP // fx.width)
    paint_turn(fx, _PERIOD_MS)
