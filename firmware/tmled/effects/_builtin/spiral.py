"""For a matrix: arms of colour wheel round the middle. Intensity winds them tighter."""

from tmled._kernels.curves import TRIANGLE
from tmled.effects._units import SUM_TURN, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "sunset"
_ARMS = 2
_ARM_MS = 2500  # for one to reach the place of the next
_WINDING = 4  # for each step of intensity
_DARK, _BRIGHT = -30, 130  # the hues that would be black, and that are fully lit


def draw(fx: "Canvas") -> None:
    fx.polar()
    fx.hue.add(fx.level, _ARMS * WHOLE, _WINDING * fx.intensity, -fx.saw(_ARM_MS, SUM_TURN))
    fx.hue.shape(TRIANGLE)
    fx.level.stretch(_DARK, _BRIGHT, fx.hue)
    fx.paint(fx.level)
