"""Which pixel of its effect's picture each pixel of a segment shows, and where it hangs."""

from tmled._base.runtime import IS_CIRCUITPYTHON
from tmled._kernels.gathering import gather

if IS_CIRCUITPYTHON:
    from tmled._kernels.circuitpython_ulab import quick_gatherer

if False:
    from array import array
    from collections.abc import Iterator, Sequence


class PixelMap:
    picture: "memoryview | None" = None  # none if the effect can draw on the pixels themselves
    is_a_row: bool  # and neither a matrix nor a map
    is_reversed: bool
    grid: "tuple[int, int]"  # the width and the height in which its pixels hang
    cells: "Sequence[int]"  # each pixel's in that, counted along the rows, or the one past its end

    def __init__(self, size: "tuple[int, int]", width: int, origins: "array[int] | None") -> None:
        """`size` is the picture's, and `width` the bytes in a pixel.

        `origins` has each pixel's place in the picture, or for a dark one the place past its end.
        """
        self.size, self._width = size, width
        if origins:
            picture_bytes = size[0] * size[1] * width
            self._origins, self._with_black = origins, bytearray(picture_bytes + width)
            self.picture = memoryview(self._with_black)[:picture_bytes]

    def places(self) -> "Iterator[tuple[int, int, int]]":
        """Each pixel's number, with its x and y in the grid."""
        for pixel, cell in enumerate(self.cells):
            y, x = divmod(cell, self.grid[0])
            if y < self.grid[1]:
                yield pixel, x, y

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
