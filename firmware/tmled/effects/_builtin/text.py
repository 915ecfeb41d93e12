"""For a matrix: the setting `text` scrolls by. Intensity spreads the palette over it."""

from tmled._loops.patterns import kernels
from tmled.effects._curves import TRIANGLE
from tmled.effects._font import columns

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"


def draw(fx: "Canvas") -> None:
    if fx.memo is None:
        fx.memo = columns(fx.text)
    zoom = fx.height // 8 or 1
    step = 255 // zoom + 1
    moved = fx.lap(70 // zoom + 1) % (len(fx.memo) * zoom + fx.width)
    x, y = (moved - fx.width << 8) // zoom, (7 * zoom - fx.height + 1) // 2 * step
    kernels.stamp(
        fx.level._values, fx.level._width, fx.level._height, x, y, step, fx.memo, len(fx.memo)
    )
    fx.hue.ramp(fx.saw(8000), (fx.intensity << 15) // fx.width)
    fx.hue.shape(TRIANGLE)
    fx.paint(fx.level)
