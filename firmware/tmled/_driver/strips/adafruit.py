"""Adafruit's PixelBuf as the front end of a strip."""

from tmled._base.runtime import HAS_PINS, off_heap
from tmled._driver.pixels.colors import CHANNEL_LETTERS
from tmled._driver.pixels.pixels import Pixels
from tmled._driver.pixels.state import HINT, IN_WIRE_ORDER, new_state
from tmled._driver.strips.connected import Connected
from tmled._driver.strips.strip import Strip
from tmled._kernels.buffers import EVERYTHING

if HAS_PINS:
    from adafruit_pixelbuf import PixelBuf
else:
    from tmled._driver.pixels.desktop_pixelbuf import PixelBuf

if False:
    from typing import Self

    from tmled._driver.strips.joined import JoinedLanes


class AdafruitPixels(PixelBuf):
    """Draws on `strip` with PixelBuf's speed and its ways: 256 wraps, and grey becomes white.

    It keeps pixels of its own. The strip's currents, brightness and gamma still apply.
    """

    def __init__(
        self, strip: "Strip | JoinedLanes", *, brightness: float = 1.0, auto_write: bool = False
    ) -> None:
        if not (isinstance(strip, Pixels) and isinstance(strip, Connected)):
            raise TypeError("AdafruitPixels takes a tmled strip, got %r" % (strip,))
        # Only a strip that has its line to itself can take bytes that PixelBuf has put in order.
        self._source = (
            strip._source if isinstance(strip, Strip) and not strip._lane_pixels else None
        )
        order = strip.byteorder if self._source else CHANNEL_LETTERS[: strip.bpp]
        super().__init__(len(strip), byteorder=order, brightness=brightness, auto_write=auto_write)
        self.strip = strip
        self._state = new_state(len(strip) * strip.bpp, strip.bpp)
        self._state[HINT] = IN_WIRE_ORDER

    @property
    def n(self) -> int:
        return len(self.strip)

    def deinit(self) -> None:
        self.strip.deinit()

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    @off_heap
    def _transmit(self, data: bytearray) -> None:
        source, strip = self._source, self.strip
        if not source:  # the next show() of any other lane must find them too
            strip.buf[EVERYTHING] = data
            strip.show()
            return
        try:  # they stand in for the strip's own, for one frame
            source.pixels, source.state = data, self._state
            strip._transmitter.show()
        finally:
            source.pixels, source.state = strip._buf, strip._state
