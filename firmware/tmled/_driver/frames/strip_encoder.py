"""Builds the frames that pio/single_line.pio reads.

A frame is two big-endian words (the reset's length and the bit count), the chip's header, one
packet a pixel, and padding to a whole word.
"""

from struct import pack_into

from tmled._base.runtime import IS_CIRCUITPYTHON
from tmled._driver.pio.single_line import SINGLE_LINE
from tmled._kernels.buffers import Eraser, store

if IS_CIRCUITPYTHON:
    from tmled._driver.frames.circuitpython_packer import PixelBufPacker as Packer
else:
    from tmled._driver.frames.packer import TablePacker as Packer

if False:
    from tmled._base.types import Buffer
    from tmled._driver.frames.source import FrameSource

PREAMBLE_BYTES = 8


class StripEncoder:
    """encoder.py says what its methods do."""

    program = SINGLE_LINE

    def __init__(self, source: "FrameSource") -> None:
        chip, size = source.chip, len(source.pixels)
        self.chip, self.changes = chip, source.changes
        if chip.needs_long_rests:
            from tmled._driver.pio.single_line_long_rests import SINGLE_LINE_LONG_RESTS

            self.program = SINGLE_LINE_LONG_RESTS
        self._source = source
        self._start = PREAMBLE_BYTES + chip.header_bytes
        self._stop = self._start + size
        self._header_field = "%ds" % chip.header_bytes  # copied in C, unlike store()
        self._padding = bytes(chip.padding_bytes(size // len(chip.order)))
        self._packer = Packer(source, self._start)

    def all_sources(self) -> "list[FrameSource]":
        return [self._source]

    def measure(self, extra_bytes: int = 0) -> "tuple[int, int]":
        """Of a frame that sends so much more than the pixels."""
        sent_bytes = self._sent_bytes() + extra_bytes
        frame_bits = self.chip.bit_periods(self.chip.reset_us) + 8 * sent_bytes
        return frame_bits, PREAMBLE_BYTES + sent_bytes + -sent_bytes % 4

    def prepare(self, frame: "Buffer", extra_bytes: int = 0) -> None:
        reset_bits = self.chip.bit_periods(self.chip.reset_us)
        pack_into(">II", frame, 0, reset_bits - 1, 8 * (self._sent_bytes() + extra_bytes) - 1)

    def encode(self, frame: "Buffer") -> None:
        source, stop = self._source, self._stop
        if len(source.pixels) != stop - self._start or len(frame) < stop:
            raise ValueError("wrong buffer size")
        if source.header:
            pack_into(self._header_field, frame, PREAMBLE_BYTES, source.header)
        self._packer.pack(frame, source)
        if self._padding:
            store(frame, stop, self._padding)

    def encode_black(self, frame: "Buffer") -> None:
        store(frame, PREAMBLE_BYTES, self._source.header)
        Eraser(len(frame) - self._start).erase(memoryview(frame)[self._start :])

    def encode_commands(self, frame: "Buffer") -> None:
        self._packer.copy(frame, self._source.commands)
        for at in range(self._stop, self._stop + len(self._padding)):
            frame[at] = frame[at - len(self.chip.order)]

    def reserve_for_dimming(self) -> None:
        self._packer.reserve_for_dimming()

    def forget_frames(self) -> None:
        """It keeps none."""

    def _sent_bytes(self) -> int:
        return self._stop - PREAMBLE_BYTES + len(self._padding)
