"""Each colour in turn pushes the last one off the strip. Intensity softens the edge."""

from tmled._kernels.shading_arguments import BRUSH_COUNT
from tmled.effects._units import FULL, LONGEST_RAMP, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
_PERIOD_MS = 2000
_HUE_STEP = 99
_SHARPEST_EDGE = 4  # in 256ths of the strip


def _has_one_color(palette: bytearray) -> bool:
    return palette[4:] == palette[:-4]  # each colour is like the one before


def _hue_of(lap: int) -> int:
    return (lap & FULL) * _HUE_STEP & FULL


def draw(fx: "Canvas") -> None:
    if fx.memo is None:
        fx.memo = _has_one_color(fx._brush[:BRUSH_COUNT])
    lap, edge = fx.lap(_PERIOD_MS), _SHARPEST_EDGE + fx.intensity // 4
    front = fx.saw(_PERIOD_MS, WHOLE + edge)
    fx.spare.ramp(0, LONGEST_RAMP // fx.width)
    # A palette of one colour takes turns with black.
    if lap % 2 or not fx.memo:
        fx.hue.fill(_hue_of(lap - 1))
        fx.level.stretch(front - edge, front, fx.spare)
        fx.paint(fx.level)
    if not (lap % 2 and fx.memo):
        fx.hue.fill(_hue_of(lap))
        fx.level.stretch(front, front - edge, fx.spare)
        fx.paint(fx.level)
