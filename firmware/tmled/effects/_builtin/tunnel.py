"""For a matrix: rings rush outward, as if in flight. Intensity is how many."""

from tmled.effects._curves import TRIANGLE, WAVE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "neon"
_DEPTH = bytes([25_500 // (radius + 100) for radius in range(256)])  # as in perspective


def draw(fx: "Canvas") -> None:
    fx.polar()
    fx.hue.shape(_DEPTH, fx.level)
    fx.level.add(fx.hue, 0, 400 + 4 * fx.intensity, fx.saw(900, 65536))
    fx.level.shape(WAVE)
    fx.hue.add(fx.hue, 160, 0, fx.saw(7000, 65536))
    fx.hue.shape(TRIANGLE)
    fx.paint(fx.level)
