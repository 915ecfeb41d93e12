"""Stars fade in and out, each in its own time. Intensity is how many."""

from tmled.effects._curves import WAVE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "pastel"


def draw(fx: "Canvas") -> None:
    fx.sparks(fx.t >> 3, 8 + (fx.intensity * 3 >> 2))
    fx.level.shape(WAVE)
    fx.paint(fx.level)
