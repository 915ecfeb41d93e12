"""To sound: the treble throws sparks, more as it gets louder. Intensity is how many."""

from tmled._kernels.curves import TRIANGLE
from tmled.effects._units import BANDS

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "gold"
_TREBLE = 11  # the lowest of its bands
_MIN_CHANCE = 30


def draw(fx: "Canvas") -> None:
    bands, treble = fx.sound().bands, 0
    for band in range(_TREBLE, BANDS):
        treble = max(treble, bands[band])
    fx.sparks(fx.t, treble * (_MIN_CHANCE + fx.intensity // 2) >> 8)
    fx.level.shape(TRIANGLE)
    fx.level.fade(2 * treble)
    fx.paint(fx.level)
