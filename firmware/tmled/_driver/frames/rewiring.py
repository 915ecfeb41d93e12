"""A strip whose wire starts with null pixels, or runs from the far end."""

from tmled._base.checks import flag, integer
from tmled._base.limits import MAX_STRIP_PIXELS
from tmled._kernels.buffers import EVERYTHING
from tmled._kernels.flipping import flip

if False:
    from tmled._base.types import Buffer


class Rewiring:
    """It copies the user's pixels to a second buffer, of which the encoder makes the frames."""

    def __init__(self, drawn: "Buffer", width: int, skip: int, reverse: bool) -> None:
        self._drawn, self._width = drawn, width
        self._count = len(drawn) // width
        self._skip = integer("skip", skip, 0, MAX_STRIP_PIXELS - self._count)
        self._is_reversed = flag("reverse", reverse)
        self.wired = bytearray((skip + self._count) * width)
        self._lit = memoryview(self.wired)[skip * width :]

    def lay_out(self) -> bytearray:
        self._lit[EVERYTHING] = self._drawn
        if self._is_reversed:
            flip(self._lit, self._count, 1, self._width)
        return self.wired

    def place_of(self, pixel: int) -> int:
        """On the wire."""
        return self._skip + (self._count - 1 - pixel if self._is_reversed else pixel)
