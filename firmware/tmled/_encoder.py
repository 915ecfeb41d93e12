"""Builds frames from pixel bytes. Pure: the same code runs on the board and under CPython.

A frame is what pio/single_line.pio reads: two big-endian words (the reset's length and
the bit count), the chip's header, one packet a pixel, and padding to a whole word.
"""

from struct import pack_into

from tmled._loops import store
from tmled._loops.bulk import Translator

if False:
    from typing import Any

    from tmled._strip import Strip

PREAMBLE_BYTES = 8


class Settings:
    """What a strip tells its encoder."""

    order: bytes  # the channels (R is 0, W is 3) as they go on the wire
    header = b""
    curve: "bytearray | None" = None
    own_scale = scale = 256  # the strip's brightness, and the one in use, which may be lower
    set_scale: "Any"

    def set_gamma(self, gamma: float) -> None:
        """Takes effect with the next set_brightness(), which is quick because this is not."""
        if gamma == 1:
            self.curve = None
        else:
            from tmled._gamma import curve

            self.curve = curve(gamma)

    def set_brightness(self, brightness: float) -> None:
        # In 256ths and rounded down, as CircuitPython's PixelBuf scales, so that it can be used.
        self.own_scale = int(brightness * 256 + 0.5)
        self.set_scale(self.own_scale)


class Encoder(Settings):
    def __init__(self, strip: "Strip", order: bytes) -> None:
        self.order = order
        self._start = PREAMBLE_BYTES + strip._HEADER_BYTES
        self._stop = self._start + strip._size
        self._padding = bytes(padding_bytes(strip))
        self._translator = Translator(strip._size, self._start, strip._FIRST_MAX, order)
        self.reset_bits = bit_periods(strip._RESET_US, strip)
        self.bits = 8 * (strip._HEADER_BYTES + strip._size + len(self._padding))
        self.frame_bits = self.reset_bits + self.bits
        self.frame_bytes = frame_bytes(self.bits)

    def set_scale(self, scale: int) -> None:
        self._translator.set_levels(self.curve, scale)
        self.scale = scale

    def prepare(self, frame: bytearray, extra_bits: int = 0) -> None:
        pack_into(">II", frame, 0, self.reset_bits - 1, self.bits + extra_bits - 1)

    def encode(self, frame: bytearray, pixels: "Any", known: int = 0) -> None:
        """Writes a PWM frame. Black fills the last chip. translator.py explains `known`."""
        start, stop = self._start, self._stop
        if len(pixels) != stop - start or len(frame) < stop:
            raise ValueError("wrong buffer size")
        if self.header:
            store(frame, PREAMBLE_BYTES, self.header)
        self._translator.translate(frame, pixels, known)
        if self._padding:
            store(frame, stop, self._padding)

    def encode_black(self, frame: bytearray) -> None:
        store(frame, PREAMBLE_BYTES, self.header)
        pack_into("%ds" % (len(frame) - self._start), frame, self._start, b"")  # pads with zeros

    def encode_packets(self, frame: bytearray, packets: bytearray) -> None:
        """Writes a frame of ready-made packets, one a pixel. The last one fills the last chip."""
        frame[self._start : self._stop] = packets
        for index in range(self._stop, self._stop + len(self._padding)):
            frame[index] = frame[index - len(self.order)]


def frame_bytes(bits: int) -> int:
    return PREAMBLE_BYTES + (bits + 31) // 32 * 4


def bit_periods(duration_us: int, strip: "Strip") -> int:
    return duration_us * strip._BIT_RATE_HZ // 1_000_000


def padding_bytes(strip: "Strip") -> int:
    """What it takes to fill the strip's last chip."""
    return -len(strip) % strip._PIXELS_PER_CHIP * strip._width


def wire_order(order: "Any", default: str) -> bytes:
    """Channel numbers for letters such as "GRB"."""
    letters = default if order is None else order
    if not isinstance(letters, str) or sorted(letters.upper()) != sorted(default):
        raise ValueError("order is the letters %r in any order, got %r" % (default, order))
    return bytes(map("RGBW".index, letters.upper()))
