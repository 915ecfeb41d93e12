"""Builds frames from pixel bytes. Pure: the same code runs on the board and under CPython.

A frame is what pio/single_line.pio reads: two big-endian words (the reset's length and
the bit count), the chip's header, one packet a pixel, and padding to a whole word.
"""

from tmled import _loops

_PREAMBLE_BYTES = 8


class Encoder:
    def __init__(
        self, count: int, order: bytes, header_bytes: int, pixels_per_chip: int, first_max: int
    ) -> None:
        """`order` lists the channels (R is 0, W is 3) as they go on the wire.

        `first_max` is the highest value that a PWM packet may start with.
        """
        self.order = order
        self.header = bytes(header_bytes)
        self._first_max = first_max
        self._padding = bytes(-count % pixels_per_chip * len(order))
        self._start = _PREAMBLE_BYTES + header_bytes
        self._padding_start = self._start + count * len(order)
        self._end = self._padding_start + len(self._padding)
        self._levels = bytearray(256)
        self._curve = b""
        self.set_brightness(1)

    @property
    def bits(self) -> int:
        return 8 * (self._end - _PREAMBLE_BYTES)

    def new_frame(self, reset_bits: int) -> bytearray:
        frame = bytearray(self._end + -self._end % 4)
        frame[0:4] = (reset_bits - 1).to_bytes(4, "big")
        frame[4:8] = (self.bits - 1).to_bytes(4, "big")
        return frame

    def set_gamma(self, gamma: float) -> None:
        """Takes effect with the next set_brightness(), which is quick because this is not."""
        curve = bytearray(0 if gamma == 1 else 512)
        for value in range(len(curve) // 2):
            level = round(0xFF00 * (value / 255) ** gamma)
            curve[2 * value], curve[2 * value + 1] = level >> 8, level & 255
        self._curve = curve

    def set_brightness(self, brightness: float) -> None:
        _loops.scale_curve(self._levels, self._curve, round(brightness * 0x4000))

    def encode(self, frame: bytearray, pixels: bytearray) -> None:
        """Writes a PWM frame."""
        frame[_PREAMBLE_BYTES : self._start] = self.header
        _loops.encode(frame, self._start, pixels, self._levels, self.order, self._first_max)
        frame[self._padding_start : self._end] = self._padding

    def encode_black(self, frame: bytearray) -> None:
        _loops.fill(memoryview(frame)[self._start :], b"\0")
        frame[_PREAMBLE_BYTES : self._start] = self.header

    def encode_packets(self, frame: bytearray, packets: bytearray) -> None:
        """Writes a frame of ready-made packets, one a pixel. The last one fills the last chip."""
        frame[self._start : self._padding_start] = packets
        for index in range(self._padding_start, self._end):
            frame[index] = frame[index - len(self.order)]
