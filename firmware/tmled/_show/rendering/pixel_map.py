"""Which pixel of its effect's picture each pixel of a segment shows."""

from array import array
from struct import pack

from tmled._base.checks import flag, integer
from tmled._base.runtime import IS_CIRCUITPYTHON
from tmled._kernels.gathering import gather

if IS_CIRCUITPYTHON:
    from tmled._kernels.circuitpython_ulab import quick_gatherer

if False:
    from tmled._show.rendering.shape import Shape


class PixelMap:
    picture: "memoryview | None" = None  # none if the effect can draw on the pixels themselves

    def __init__(
        self, shape: "Shape", width: int, reverse: bool, mirror: bool, group: int, spacing: int
    ) -> None:
        """`width` is the bytes in a pixel."""
        flag("reverse", reverse)
        flag("mirror", mirror)
        integer("group", group, 1, shape.count)
        pitch = group + integer("spacing", spacing, 0, shape.count)
        self.shape, self._width = shape, width
        across, down = shape.size
        columns = -(-((across + 1) // 2 if mirror else across) // pitch)
        self.size = columns, -(-down // pitch)
        if reverse or mirror or pitch > 1 or not shape.is_in_order:
            black = columns * self.size[1]  # one more pixel, on which no effect draws
            self._with_black = bytearray((black + 1) * width)
            self.picture = memoryview(self._with_black)[: black * width]
            self._origins = array("H", pack("H", black) * shape.count)
            for pixel, x, y in shape.places():
                column, aside = divmod(min(x, across - 1 - x) if mirror else x, pitch)
                if aside < group and y % pitch < group:
                    column = columns - 1 - column if reverse else column
                    self._origins[pixel] = y // pitch * columns + column

    def lay_out(self, pixels: memoryview) -> None:
        if IS_CIRCUITPYTHON and self.picture and self._gathers_quickly(pixels):
            return
        if self.picture:
            gather(pixels, len(self._origins), self._width, self._with_black, self._origins)

    if IS_CIRCUITPYTHON:
        _has_sought_gatherer = False

        def _gathers_quickly(self, pixels: memoryview) -> bool:
            if not self._has_sought_gatherer:
                self._has_sought_gatherer = True
                canvas = self._with_black
                self._gatherer = quick_gatherer(pixels, self._width, canvas, self._origins)
            if self._gatherer:
                self._gatherer.gather()
            return bool(self._gatherer)
