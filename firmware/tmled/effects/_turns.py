"""For effects in which each colour in turn takes over from the one before."""

from tmled._base.runtime import off_heap
from tmled._kernels.shading.arguments import BRUSH_COUNT
from tmled.effects._units import FULL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

_HUE_STEP = 99


def _has_one_color(palette: bytearray) -> bool:
    return palette[4:] == palette[:-4]  # each colour is like the one before


@off_heap
def paint_turn(fx: "Canvas", lap: int) -> None:
    """`level` is how far each pixel has gone over to the colour of this lap. It uses `memo`."""
    if fx.memo is None:
        fx.memo = _has_one_color(fx._brush[:BRUSH_COUNT])
    if fx.memo:  # which takes turns with black
        if lap % 2:
            fx.level.stretch(FULL, 0)
        fx.paint(fx.level)
        return
    old = (lap - 1 & FULL) * _HUE_STEP & FULL
    way = (old + _HUE_STEP & FULL) - old
    fx.hue.add(fx.level, 0, way, old * WHOLE + (WHOLE + way) // 2)  # rounded, to meet both ends
    fx.paint()
