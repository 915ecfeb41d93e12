"""Flames rise from the first pixel, or from the foot of a matrix. Intensity is their height."""

from tmled.effects._units import CELL, FULL, MAX_RAMP, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "fire"
_FULLY_LIT = FULL // 5  # only the coolest fifth is dimmed
_TIME_MASK = 256 * CELL - 1  # by then the noise has come round
# Noise steps: the least, and what the whole height or length adds to that.
_PANEL_STEP, _PANEL_SPAN = 8, 700
_STRIP_STEP, _STRIP_SPAN = 4, 2400
_COLDEST_TIP = 140  # the heat at which the lowest flames end
_HEAT_RANGE = 150  # from there to the end of the palette


def _rise_on_a_panel(fx: "Canvas", t: int) -> None:
    step = _PANEL_STEP + _PANEL_SPAN // fx.height
    fx.hue.noise(0, 2 * t, t, 2 * step, step)
    fx.spare.ramp(0, 0, MAX_RAMP // fx.height)


def _run_along_a_strip(fx: "Canvas", t: int) -> None:
    fx.hue.noise(-t, 0, fx.t // 2, _STRIP_STEP + _STRIP_SPAN // fx.width)
    fx.spare.ramp(MAX_RAMP, -(MAX_RAMP // fx.width))


def draw(fx: "Canvas") -> None:
    # Either makes `hue` the flicker, and `spare` the heat that falls away from the foot.
    burn = _rise_on_a_panel if fx.height > 1 else _run_along_a_strip
    burn(fx, fx.t & _TIME_MASK)
    fx.hue.blend(fx.spare, WHOLE // 2)
    tip = _COLDEST_TIP - fx.intensity // 2
    fx.hue.stretch(tip, tip + _HEAT_RANGE)
    fx.level.stretch(0, _FULLY_LIT, fx.hue)
    fx.paint(fx.level)
