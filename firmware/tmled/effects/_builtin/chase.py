"""Evenly spaced lights march along, as on a theatre sign. Intensity is their width."""

from tmled.effects._curves import TRIANGLE, TURN

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "gold"
_SPACING = 6


def draw(fx: "Canvas") -> None:
    step = TURN // _SPACING
    fx.level.ramp(-fx.saw(700), step, step)
    fx.level.shape(TRIANGLE)
    edge = 170 - (fx.intensity * 5 >> 3)
    fx.level.stretch(edge, edge + 85)
    fx.hue.ramp(fx.saw(20_000), TURN // fx.width)
    fx.hue.shape(TRIANGLE)
    fx.paint(fx.level)
