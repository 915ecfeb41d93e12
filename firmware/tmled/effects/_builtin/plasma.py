"""Waves cross and fold the palette into shifting bands. Intensity makes them finer."""

from tmled._kernels.curves import TRIANGLE, WAVE
from tmled.effects._coloring import in_shades
from tmled.effects._units import SUM_TURN, TURN

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "neon"
RECOLOR = in_shades
# No two periods have a large factor in common, so the picture seldom repeats.
_FIRST_WAVE_MS, _FIRST_TILT_MS = 5300, 17_000
_SECOND_WAVE_MS, _SECOND_TILT_MS = 3700, 23_000
_COLOR_TURN_MS = 11_000
_WAVE_SHARE = 160  # two of these are more than a whole, which folds the palette
_INTENSITY_A_TURN = 128
_MIN_INTENSITY = 64
_MIN_WIDTH = 32  # a shorter strip shows a part of this many pixels


def draw(fx: "Canvas") -> None:
    step = (fx.intensity + _MIN_INTENSITY) * (TURN // _INTENSITY_A_TURN)
    step //= max(fx.width, _MIN_WIDTH)
    fx.hue.ramp(fx.saw(_FIRST_WAVE_MS), step, fx.wave(_FIRST_TILT_MS, step) - step // 4)
    fx.hue.shape(WAVE)
    fx.spare.ramp(-fx.saw(_SECOND_WAVE_MS), fx.wave(_SECOND_TILT_MS, step // 2) + step // 4, -step)
    fx.spare.shape(WAVE)
    fx.hue.add(fx.spare, _WAVE_SHARE, _WAVE_SHARE, fx.saw(_COLOR_TURN_MS, SUM_TURN))
    fx.hue.shape(TRIANGLE)
    fx.paint()
