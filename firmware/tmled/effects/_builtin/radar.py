"""For a matrix: a beam sweeps round, and leaves an afterglow. Intensity is its length."""

from tmled.effects._curves import TURN

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "lime"


def draw(fx: "Canvas") -> None:
    if fx.height > 1:
        fx.polar()
    else:  # as if the strip were a ring
        fx.hue.ramp(0, TURN // fx.width)
    fx.level.add(fx.hue, 0, 256, -fx.saw(3000, 65536))
    fx.level.stretch(200 - (fx.intensity * 3 >> 2), 255)
    fx.hue.stretch(170, 255, fx.level)
    fx.paint(fx.level)
