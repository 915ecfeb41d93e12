"""Curtains of light hang in the dark, and wind. Intensity is how much sky they fill."""

from tmled._base.runtime import off_heap
from tmled.effects._units import FULL, MAX_RAMP

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "aurora"
_WIND_MS = 16  # for the curtains to move by a 256th of a cell
_COLOR_DRIFT_MS = 17_000
_CURTAIN_HEIGHT = 120  # the curtains hang where the hills of the noise pass this, so they wind
_THINNEST = 14
# The noise's steps: the least, what the whole width adds to that, and the one down.
_FOLD_STEP, _FOLD_SPAN, _FOLD_STEP_Y = 10, 300, 12
_HALF_RAMP = MAX_RAMP // 2
_SKY_SHARE = 96
_COLOR_LOW, _COLOR_HIGH = 105, 185  # the part of that blend that is spread over the palette


def _curtain(reach: int) -> bytes:
    distances = (abs(height - _CURTAIN_HEIGHT) for height in range(256))
    return bytes(max(FULL - distance * FULL // reach, 0) for distance in distances)


@off_heap
def draw(fx: "Canvas") -> None:
    wind = fx.t // _WIND_MS
    fx.hue.noise(-wind, 0, wind, _FOLD_STEP + _FOLD_SPAN // fx.width, _FOLD_STEP_Y)
    fx.memo = fx.memo or _curtain(_THINNEST + fx.intensity // 4)
    fx.level.shape(fx.memo, fx.hue)
    # The colour changes across each curtain, and slowly along the sky.
    drift = fx.wave(_COLOR_DRIFT_MS, _HALF_RAMP)
    step_x, step_y = _HALF_RAMP // 2 // fx.width, _HALF_RAMP // 2 // fx.height
    fx.spare.ramp(drift + _HALF_RAMP, -step_x, -step_y)
    fx.hue.blend(fx.spare, _SKY_SHARE)
    fx.hue.stretch(_COLOR_LOW, _COLOR_HIGH)
    fx.paint(fx.level)
