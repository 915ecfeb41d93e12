"""Each colour in turn takes over, one pixel after another. Intensity softens the change."""

from tmled._base.runtime import off_heap
from tmled.effects._units import CELL, FULL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
_PERIOD_MS = 3000
_HUE_STEP = 99
_SHARPEST = 4


@off_heap
def draw(fx: "Canvas") -> None:
    lap, edge = fx.lap(_PERIOD_MS) & FULL, _SHARPEST + fx.intensity // 3
    front = fx.saw(_PERIOD_MS, WHOLE + 2 * edge)
    fx.spare.noise(0, 0, lap * CELL, CELL, CELL)  # each pixel's moment, at the grid's own corners
    fx.hue.fill((lap - 1) * _HUE_STEP & FULL)
    fx.level.stretch(front - edge, front, fx.spare)
    fx.paint(fx.level)
    fx.hue.fill(lap * _HUE_STEP & FULL)
    fx.level.stretch(front - edge, front - 2 * edge, fx.spare)
    fx.paint(fx.level)
