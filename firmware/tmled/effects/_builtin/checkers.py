"""For a matrix: a chequered floor turns, and comes and goes. Intensity shrinks the squares."""

from tmled._base.runtime import off_heap
from tmled._kernels.curves import TRIANGLE, WAVE
from tmled.effects._units import FULL, TURN, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "candy"
_TURN_MS, _ZOOM_MS, _SLIDE_MS, _COLOR_DRIFT_MS = 19_000, 7300, 3100, 23_000
_QUARTER_TURN = 64
_MIN_ZOOM = 100
_MIN_SIDE, _ON_A_STRIP = 12, 40  # the pixels that the squares are sized by
_EDGE_FROM, _EDGE_TO = 116, 150  # in the sum of two triangles, whose halves are the squares


@off_heap
def draw(fx: "Canvas") -> None:
    zoom = _MIN_ZOOM + fx.intensity + fx.wave(_ZOOM_MS)
    side = min(fx.width, fx.height) if fx.height > 1 else min(fx.width, _ON_A_STRIP)
    unit = TURN // (WHOLE * 128) * zoom // max(side, _MIN_SIDE)
    angle = fx.saw(_TURN_MS, WHOLE * WHOLE)
    cosine, sine = unit * _swing(angle + _QUARTER_TURN * WHOLE) >> 7, unit * _swing(angle) >> 7
    middle_x, middle_y = fx.width // 2 & FULL, fx.height // 2 & FULL
    fx.level.ramp(fx.saw(_SLIDE_MS) - cosine * middle_x - sine * middle_y, cosine, sine)
    fx.level.shape(TRIANGLE)
    fx.spare.ramp(sine * middle_x - cosine * middle_y, -sine, cosine)
    fx.spare.shape(TRIANGLE)
    fx.level.blend(fx.spare, WHOLE // 2)
    fx.level.stretch(_EDGE_FROM, _EDGE_TO)
    fx.hue.ramp(fx.saw(_COLOR_DRIFT_MS), TURN // fx.width // 3, TURN // fx.height // 3)
    fx.hue.shape(TRIANGLE)
    fx.paint(fx.level)


def _swing(angle: int) -> int:
    """From -16,384 to 16,384 and back in 65,536, between the table's steps."""
    before, after = WAVE[angle >> 8 & FULL], WAVE[(angle >> 8) + 1 & FULL]
    return ((before - 128) * WHOLE + (after - before) * (angle & FULL)) // 2
