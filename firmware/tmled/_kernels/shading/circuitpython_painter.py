"""look_up() and paint() in ulab. portable.py says what they do."""

from array import array

from tmled._kernels.buffers import EVERYTHING
from tmled._kernels.circuitpython_groups import WORD_RESULTS
from tmled._kernels.circuitpython_recycler import Recycler
from tmled._kernels.circuitpython_vectors import bytes_of
from tmled._kernels.shading.arguments import BRUSH_COUNT, BRUSH_WIDTH
from tmled._kernels.shading.circuitpython_registers import (
    Register,
    Registers,
    period_of,
    repeat_start,
)

if False:
    from tmled._base.types import Buffer, Bytes

_COLOR_BYTES = 4  # in a brush
_NO_WHITES = bytes(256)


class Painter:
    def __init__(self, registers: Registers, recycled_pieces: int) -> None:
        """It keeps the colours of that many pieces from one frame to the next."""
        piece = registers.piece
        self._registers, self._pixels = registers, Register(registers.blank)
        self._colors, self._palette = memoryview(array("I", range(piece))), array("I", range(256))
        self._recyclers = {
            number * piece: Recycler(registers.bytes.memory, WORD_RESULTS)
            for number in range(recycled_pieces)
        }
        self._brush: Bytes | None = None  # that the palette is from
        self._whites: bytes | None = None  # of the palette, if any shows
        # For each width of a pixel, each channel of the pixels and of the colours.
        self._channels = {
            width: [
                (self._pixels.values[at::width][:piece], bytes_of(self._colors)[at::_COLOR_BYTES])
                for at in range(width)
            ]
            for width in (3, 4)
        }

    def paint(
        self, pixels: "Buffer", hues: "Bytes", brush: "Bytes", levels: "Bytes | None" = None
    ) -> None:
        """With no levels, it is look_up(). A brush must not change once it has been used."""
        is_new = brush is not self._brush  # as at every call, where effects take turns
        if is_new:
            self._take_palette(brush)
        registers = self._registers
        width, piece = brush[BRUSH_WIDTH], registers.piece
        for at in range(0, len(hues), piece):
            recycler = None if is_new else self._recyclers.get(at)
            self._look_up(memoryview(hues)[at : at + piece], recycler)
            target = memoryview(pixels)[at * width : (at + piece) * width]
            if levels is None:
                self._pixels.clear()
                for values, colors in self._channels[width]:
                    values += colors
            else:
                registers.widen(registers.words, levels, at)
                self._dim_onto_pixels(width, target)
            self._pixels.store(target)

    def _take_palette(self, brush: "Bytes") -> None:
        """Its W is kept apart, since a colour with that would be a long integer."""
        self._brush = None  # in case Ctrl-C leaves half a palette
        for recycler in self._recyclers.values():
            recycler.forget()
        memoryview(self._palette).cast("B")[:] = memoryview(brush)[:BRUSH_COUNT]
        whites = bytes_of(self._palette)[3::_COLOR_BYTES]
        own = bytes(whites.copy()) if brush[BRUSH_WIDTH] == _COLOR_BYTES else _NO_WHITES
        whites -= whites
        self._whites = None if own == _NO_WHITES else own
        self._brush = brush

    def _look_up(self, hues: memoryview, recycler: "Recycler | None") -> None:
        registers, colors = self._registers, self._colors
        period = period_of(hues)
        if recycler and period == len(hues):
            registers.bytes.clear()  # or what follows a short piece would count as a change
            registers.bytes.load(hues)
            colors[EVERYTHING] = recycler.look_up(self._palette)
        else:
            registers.look_up(colors, WORD_RESULTS, hues[:period], self._palette)
        color_bytes = colors.cast("B")[: _COLOR_BYTES * len(hues)]
        if whites := self._whites:
            at = 3
            for hue in hues[:period]:
                color_bytes[at] = whites[hue]
                at += _COLOR_BYTES
        repeat_start(color_bytes, _COLOR_BYTES * period)

    def _dim_onto_pixels(self, width: int, target: memoryview) -> None:
        """By the levels in the registers' `words`."""
        registers, channels = self._registers, self._channels[width]
        scales, products = registers.words, registers.more_words
        self._pixels.load(target)
        if target != registers.blank[: len(target)]:  # only then is there anything to paint over
            is_left_alone = registers.bytes
            products.load(scales.memory)
            products.scale(-1, 256)
            is_left_alone.take(products.high_bytes)
            for values, _ in channels:
                values *= is_left_alone.values
        scales.scale(1, 1)
        for values, colors in channels:
            products.load(scales.memory)
            products.values *= colors
            values += products.high_bytes  # which is 0 at a level of 0
