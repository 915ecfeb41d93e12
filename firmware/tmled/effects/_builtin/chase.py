"""Evenly spaced lights march along, as on a theatre sign. Intensity is their width."""

from tmled._kernels.curves import TRIANGLE
from tmled.effects._coloring import in_steps
from tmled.effects._units import FULL, TURN, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "gold"
RECOLOR = in_steps
_SPACING = 6  # in pixels
_MARCH_MS = 700  # for a light to reach the place of the next
_SOFT_EDGE = 85  # of the triangle's height
_NARROWEST = FULL - _SOFT_EDGE  # the height above which a light shows


def draw(fx: "Canvas") -> None:
    step = TURN // _SPACING
    fx.level.ramp(-fx.saw(_MARCH_MS), step)
    fx.level.shape(TRIANGLE)
    if fx.height > 1:  # rows of round lights, with one in the middle
        fx.spare.ramp(TURN // 2 - (fx.height // 2 % _SPACING) * step, 0, step)
        fx.spare.shape(TRIANGLE)
        fx.level.blend(fx.spare, WHOLE // 2)
    edge = _NARROWEST - fx.intensity * (5 if fx.height == 1 else 2) // 8
    fx.level.stretch(edge, edge + _SOFT_EDGE)
    fx.hue.ramp(-fx.saw(_MARCH_MS * fx.colors), step // fx.colors)  # each light keeps its colour
    fx.paint(fx.level)
