"""Lets any effect draw on a colour instead of on black."""

from tmled._base.runtime import off_heap
from tmled._driver.pixels.colors import channels
from tmled._kernels.buffers import store
from tmled._kernels.bytewise import repeat
from tmled._kernels.underlaying import underlay
from tmled.effects._canvas import Canvas
from tmled.effects._palettes import value_of

if False:
    from tmled.effects._field import Field
    from tmled.effects._registry import Draw


class Background:
    """It takes over the canvas's paint(), so that what is dimmed fades into the colour."""

    def __init__(self, draw: "Draw", canvas: Canvas) -> None:
        self._draw, self._canvas = draw, canvas
        color = (channels(canvas._look["background"], 4, canvas._at_kelvin) + b"\0")[:4]
        self._color = bytes([value_of(color, at, canvas.bpp) for at in range(canvas.bpp)])
        canvas.paint = self._paint  # type: ignore[method-assign]

    def __call__(self, canvas: Canvas) -> None:
        store(canvas._buf, 0, self._color)
        repeat(canvas._buf, canvas._size, len(self._color))
        self._draw(canvas)

    @off_heap
    def _paint(self, level: "Field | None" = None) -> None:
        Canvas.paint(self._canvas, level)
        if level is not None:
            color = self._color
            underlay(self._canvas._buf, level._values, level._count, len(color), color)
