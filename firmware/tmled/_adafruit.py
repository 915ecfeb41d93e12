"""Adafruit's PixelBuf as the front end of a strip."""

from adafruit_pixelbuf import PixelBuf

from tmled._loops.translator import EVERYTHING

if False:
    from typing import Self

    from tmled._strip import Strip


class AdafruitPixels(PixelBuf):
    """Draws on `strip` with PixelBuf's speed and its ways: 256 wraps, and grey becomes white.

    It keeps pixels of its own. The strip's currents, brightness and gamma still apply.
    """

    def __init__(
        self, strip: "Strip", *, brightness: float = 1.0, auto_write: bool = False
    ) -> None:
        if not hasattr(strip, "_output"):
            raise TypeError("AdafruitPixels takes a tmled strip, got %r" % (strip,))
        order = "RGBW"[: strip.bpp] if strip._output.is_shared else strip.byteorder
        super().__init__(len(strip), byteorder=order, brightness=brightness, auto_write=auto_write)
        self.strip = strip
        self._output = strip._output

    @property
    def n(self) -> int:
        return len(self.strip)

    def deinit(self) -> None:
        self.strip.deinit()

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    def _transmit(self, data: bytearray) -> None:
        if self._output.is_shared:  # the next show() of any other lane must find them too
            self.strip.buf[EVERYTHING] = data
            self.strip.show()
        else:
            self._output.show(data, 1)  # in wire order
