"""Bands of the palette drift along, and stretch and bunch. Intensity makes more bands."""

from tmled._kernels.curves import TRIANGLE, WAVE
from tmled.effects._coloring import in_shades
from tmled.effects._units import TURN, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
RECOLOR = in_shades
_FLOW_MS = 6000
_BUNCH_MS = 9100
_BUNCHING = 96
_INTENSITY_A_TURN = 64  # of the palette, there and back
_MIN_INTENSITY = 32
_MIN_WIDTH = 36  # a shorter strip shows a part of this many pixels


def draw(fx: "Canvas") -> None:
    span = (fx.intensity + _MIN_INTENSITY) * (TURN // _INTENSITY_A_TURN)
    step = span // max(fx.width, _MIN_WIDTH)
    fx.hue.ramp(-fx.saw(_FLOW_MS), step, step // 2)
    fx.spare.ramp(fx.saw(_BUNCH_MS), step * 5 // 8)
    fx.spare.shape(WAVE)
    fx.hue.add(fx.spare, WHOLE, _BUNCHING)
    fx.hue.shape(TRIANGLE)  # there and back, so that the palette's ends need not meet
    fx.paint()
