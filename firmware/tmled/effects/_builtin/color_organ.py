"""To sound: three lamps swell with the bass, middle and treble. Intensity is their size."""

from tmled._base.runtime import off_heap
from tmled._kernels.sprites import disc
from tmled.effects._coloring import hue_of, in_steps
from tmled.effects._sprites import sheet_of
from tmled.effects._units import PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0xFF2000, 0x20FF00, 0x0040FF)
RECOLOR = in_steps
_EDGES = b"\x00\x03\x09\x10"  # among the bands
_LAMPS = 3


@off_heap
def draw(fx: "Canvas") -> None:
    bands, sheet = fx.sound().bands, sheet_of(fx)
    spacing = fx.width * PIXEL // _LAMPS
    fx.level.fill(0)
    for lamp in range(_LAMPS):
        level = 0
        for band in range(_EDGES[lamp], _EDGES[lamp + 1]):
            level += bands[band]
        level //= _EDGES[lamp + 1] - _EDGES[lamp]
        radius = PIXEL + (spacing * (WHOLE // 2 + fx.intensity) >> 8) * level // WHOLE
        x, y = spacing * lamp + (spacing - PIXEL) // 2, (fx.height - 1) * PIXEL // 2
        disc(sheet, x, y, radius, 3 * level // 2, hue_of(fx, lamp))
    fx.paint(fx.level)
