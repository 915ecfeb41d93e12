"""Builds frames from pixel bytes. Pure: the same code runs on the board and under CPython.

A frame is what pio/single_line.pio reads: two big-endian words (the reset's length and
the bit count), the chip's header, one packet a pixel, and padding to a whole word.
"""

from struct import pack_into

from tmled._loops import store
from tmled._loops.bulk import Translator

if False:
    from typing import Any

_PREAMBLE_BYTES = 8


class Encoder:
    def __init__(
        self, count: int, order: bytes, header_bytes: int, pixels_per_chip: int, first_max: int
    ) -> None:
        """`order` lists the channels (R is 0, W is 3) as they go on the wire.

        `first_max` is the highest value that a PWM packet may start with.
        """
        width = len(order)
        self.order = order
        self.header = bytes(header_bytes)
        self._start = _PREAMBLE_BYTES + header_bytes
        self._stop = self._start + count * width
        self._padding = bytes(-count % pixels_per_chip * width)
        self._translator = Translator(count * width, self._start, first_max, order)
        self._curve: bytearray | None = None
        self.bits = 8 * (header_bytes + count * width + len(self._padding))

    def set_gamma(self, gamma: float) -> None:
        """Takes effect with the next set_brightness(), which is quick because this is not."""
        if gamma == 1:
            self._curve = None
        else:
            from tmled._gamma import curve

            self._curve = curve(gamma)

    def set_brightness(self, brightness: float) -> None:
        # In 256ths and rounded down, as CircuitPython's PixelBuf scales, so that it can be used.
        self._translator.set_levels(self._curve, int(brightness * 256 + 0.5))

    def new_frame(self, reset_bits: int) -> bytearray:
        frame = bytearray(_PREAMBLE_BYTES + (self.bits + 31) // 32 * 4)
        pack_into(">II", frame, 0, reset_bits - 1, self.bits - 1)
        return frame

    def encode(self, frame: bytearray, pixels: "Any", known: int = 0) -> None:
        """Writes a PWM frame. Black fills the last chip. translator.py explains `known`."""
        start, stop = self._start, self._stop
        if len(pixels) != stop - start or len(frame) < stop:
            raise ValueError("wrong buffer size")
        if self.header:
            store(frame, _PREAMBLE_BYTES, self.header)
        self._translator.translate(frame, pixels, known)
        if self._padding:
            store(frame, stop, self._padding)

    def encode_black(self, frame: bytearray) -> None:
        store(frame, _PREAMBLE_BYTES, self.header)
        pack_into("%ds" % (len(frame) - self._start), frame, self._start, b"")  # pads with zeros

    def encode_packets(self, frame: bytearray, packets: bytearray) -> None:
        """Writes a frame of ready-made packets, one a pixel. The last one fills the last chip."""
        frame[self._start : self._stop] = packets
        for index in range(self._stop, self._stop + len(self._padding)):
            frame[index] = frame[index - len(self.order)]


def wire_order(order: "Any", default: str) -> bytes:
    """Channel numbers for letters such as "GRB"."""
    letters = default if order is None else order
    if not isinstance(letters, str) or sorted(letters.upper()) != sorted(default):
        raise ValueError("order is the letters %r in any order, got %r" % (default, order))
    return bytes(map("RGBW".index, letters.upper()))
