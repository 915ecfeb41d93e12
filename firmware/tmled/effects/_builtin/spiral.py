"""For a matrix: arms of colour wheel round the middle. Intensity winds them tighter."""

from tmled.effects._curves import TRIANGLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "sunset"


def draw(fx: "Canvas") -> None:
    fx.polar()
    fx.hue.add(fx.level, 512, 4 * fx.intensity, -fx.saw(2500, 65536))
    fx.hue.shape(TRIANGLE)
    fx.level.stretch(-30, 130, fx.hue)
    fx.paint(fx.level)
