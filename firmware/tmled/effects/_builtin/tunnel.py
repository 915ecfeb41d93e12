"""For a matrix: rings rush outward, as if in flight. Intensity is how many."""

from tmled._kernels.curves import TRIANGLE, WAVE
from tmled.effects._units import FULL, SUM_TURN

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "neon"
_EYE_DISTANCE = 100
_DEPTH = bytes(FULL * _EYE_DISTANCE // (radius + _EYE_DISTANCE) for radius in range(256))
_RING_MS = 900  # for one to reach the place of the next
_MIN_RINGS = 400  # in 256ths, over the whole depth
_COLOR_TURN_MS = 7000
_COLOR_SPREAD = 160


def draw(fx: "Canvas") -> None:
    depth = fx.hue
    fx.polar()
    depth.shape(_DEPTH, fx.level)
    fx.level.add(depth, 0, _MIN_RINGS + 4 * fx.intensity, fx.saw(_RING_MS, SUM_TURN))
    fx.level.shape(WAVE)
    fx.hue.add(depth, _COLOR_SPREAD, 0, fx.saw(_COLOR_TURN_MS, SUM_TURN))
    fx.hue.shape(TRIANGLE)
    fx.paint(fx.level)
