"""Clouds of colour form and melt, like a lava lamp. Intensity makes them smaller."""

from tmled.effects._coloring import in_shades

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "lava"
RECOLOR = in_shades
# The time that the clouds take to move, or change, by a 256th of a cell.
_DRIFT_X_MS, _DRIFT_Y_MS, _MELT_MS = 32, 16, 8
_MIN_STEP, _SPAN = 6, 400  # the noise's step, and what the whole width adds to it
_LOW, _HIGH = 40, 215  # the part of the noise that is spread over the palette


def draw(fx: "Canvas") -> None:
    step = _MIN_STEP + fx.intensity // 4 + _SPAN // fx.width
    fx.hue.noise(fx.t // _DRIFT_X_MS, fx.t // _DRIFT_Y_MS, fx.t // _MELT_MS, step)
    fx.hue.stretch(_LOW, _HIGH)
    fx.paint()
