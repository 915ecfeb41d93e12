"""Each colour in turn takes over, one pixel after another. Intensity softens the change."""

from tmled.effects._turns import paint_turn
from tmled.effects._units import CELL, FULL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
_PERIOD_MS = 3000
_SHARPEST = 4


def draw(fx: "Canvas") -> None:
    lap, edge = fx.lap(_PERIOD_MS) & FULL, _SHARPEST + fx.intensity // 3
    front = fx.saw(_PERIOD_MS, WHOLE + edge)
    fx.level.noise(0, 0, lap * CELL, CELL, CELL)  # each pixel's moment, at the grid's own corners
    fx.level.stretch(front, front - edge)
    paint_turn(fx, lap)
