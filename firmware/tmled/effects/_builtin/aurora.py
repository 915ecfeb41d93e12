"""Curtains of light hang in the dark, and wind. Intensity is how much sky they fill."""

from tmled.effects._units import FULL

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "aurora"
_WIND_MS = 16  # for the curtains to move by a 256th of a cell
_COLOR_DRIFT_MS = 32
_CURTAIN_HEIGHT = 120  # the curtains hang where the hills of the noise pass this, so they wind
_THINNEST = 14
# Noise steps: the least, and what the whole width adds to that.
_FOLD_STEP, _FOLD_SPAN, _FOLD_STEP_Y = 10, 300, 12
_COLOR_STEP, _COLOR_SPAN, _COLOR_STEP_Y = 5, 100, 20
_COLOR_ROW = 999  # any row of the noise that is far from the curtains'
_COLOR_LOW, _COLOR_HIGH = 80, 220  # the part of the noise that is spread over the palette


def _curtain(reach: int) -> bytes:
    distances = [abs(height - _CURTAIN_HEIGHT) for height in range(256)]
    return bytes([max(FULL - distance * FULL // reach, 0) for distance in distances])


def draw(fx: "Canvas") -> None:
    wind = fx.t // _WIND_MS
    fx.hue.noise(-wind, 0, wind, _FOLD_STEP + _FOLD_SPAN // fx.width, _FOLD_STEP_Y)
    fx.memo = fx.memo or _curtain(_THINNEST + fx.intensity // 4)
    fx.level.shape(fx.memo, fx.hue)
    step = _COLOR_STEP + _COLOR_SPAN // fx.width
    fx.hue.noise(fx.t // _COLOR_DRIFT_MS, _COLOR_ROW, wind, step, _COLOR_STEP_Y)
    fx.hue.stretch(_COLOR_LOW, _COLOR_HIGH)
    fx.paint(fx.level)
