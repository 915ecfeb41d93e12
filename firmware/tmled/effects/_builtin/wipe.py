"""Each colour in turn pushes the last one off the strip. Intensity softens the edge."""

from tmled.effects._turns import paint_turn
from tmled.effects._units import MAX_RAMP, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
_PERIOD_MS = 2000
_SHARPEST_EDGE = 4  # in 256ths of the strip


def draw(fx: "Canvas") -> None:
    edge = _SHARPEST_EDGE + fx.intensity // 4
    front = fx.saw(_PERIOD_MS, WHOLE + edge)
    fx.level.ramp(0, MAX_RAMP // fx.width)
    fx.level.stretch(front, front - edge)
    paint_turn(fx, fx.lap(_PERIOD_MS))
