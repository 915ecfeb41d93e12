"""For a matrix: bars jump as if to music, which it does not hear. Intensity is their height."""

from tmled.effects._rows import first_row, spread_down
from tmled.effects._units import CELL, MAX_RAMP, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0x00FF20, 0x00FF20, 0xFFE000, 0xFF0000)
_TIME_MASK = 256 * CELL - 1  # by then the noise has come round
_MIDDLE = 128  # of the difference between a bar's height and a pixel's
_LOWEST = 175  # where that is lit from, at no intensity
_SOFT_EDGE = 8


def draw(fx: "Canvas") -> None:
    if fx.height > 1:
        row_step, step = MAX_RAMP // fx.height, CELL
        fx.hue.ramp(MAX_RAMP - row_step // 2, 0, -row_step)
    else:  # one bar, which lies along the strip
        fx.hue.ramp(0, MAX_RAMP // fx.width)
        step = 0
    fx.memo = fx.memo or first_row(fx.level)
    fx.memo.noise(0, 0, fx.t & _TIME_MASK, step)
    spread_down(fx.level)
    fx.level.add(fx.hue, WHOLE // 2, -WHOLE // 2, _MIDDLE * WHOLE)
    edge = _LOWEST - _MIDDLE // 4 - fx.intensity // 5
    fx.level.stretch(edge, edge + _SOFT_EDGE)
    fx.paint(fx.level)
