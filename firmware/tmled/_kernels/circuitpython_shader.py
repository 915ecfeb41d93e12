"""The shading kernels in ulab. shading_portable.py says what each does."""

from array import array

from tmled._kernels.circuitpython_registers import PIECE, Register, Words, period_of, repeat_start
from tmled._kernels.circuitpython_vectors import bytes_of
from tmled._kernels.shading_arguments import BRUSH_COUNT, BRUSH_WIDTH, FADE_FLOOR, FADE_GAIN
from tmled._kernels.shading_portable import remap

if False:
    from tmled._base.types import Buffer, Bytes

_TILE_SIDE = 128  # at most, so that a column and a row times a byte each stay within a word
_MOST_GRIDS = 4
_COLOR_BYTES = 4  # in a brush
_NO_WHITES = bytes(256)


class Shader:
    def __init__(self) -> None:
        self._bytes = Register(1)
        self._words, self._more_words = Words(), Words()
        self._grids: dict[int, tuple[bytes, bytes]] = {}
        self._colors, self._palette = array("I", range(PIECE)), array("I", range(256))
        self._palette_bytes = memoryview(self._palette).cast("B")
        self._palette_whites = bytes_of(self._palette)[3::_COLOR_BYTES]
        self._pixels = Register(_COLOR_BYTES)
        # For each width of a pixel, each channel of the pixels and of the colours.
        self._channels = {
            width: [
                (self._pixels.values[at::width][:PIECE], bytes_of(self._colors)[at::_COLOR_BYTES])
                for at in range(width)
            ]
            for width in (3, 4)
        }

    def ramp(self, field: "Buffer", width: int, height: int, terms: "array[int]") -> None:
        start, step_x, step_y = terms
        field = memoryview(field)
        if width <= _TILE_SIDE:
            self._ramp_tiles(field, width, start, step_x, step_y)
            return
        for row in range(height):  # as if it were folded
            values = field[row * width : (row + 1) * width]
            self._ramp_tiles(values, _TILE_SIDE, start, step_x, step_x * _TILE_SIDE & 0xFFFFFF)
            start = start + step_y & 0xFFFFFF

    def remap(self, field: "Buffer", source: "Bytes", count: int, table: "Bytes") -> None:
        field, source = memoryview(field), memoryview(source)
        period = period_of(source)
        remap(field, source[:period], period, table)
        repeat_start(field, period)

    def fade(self, field: "Buffer", source: "Bytes", count: int, terms: "array[int]") -> None:
        floor, gain = terms[FADE_FLOOR], terms[FADE_GAIN]
        is_falling = gain < 0
        if is_falling:
            floor, gain = 255 - floor, -gain
        # A value plus one of these carries into the high byte if it is lit, or is cut off at 255.
        to_lit = 256 - max(min(floor, 256), 0)
        to_full = 256 - max(min(floor - -65536 // gain, 256), 0) if gain else 0
        products, sums = self._words, self._more_words
        result = self._bytes
        for at in range(0, count, PIECE):
            self._widen(sums, source, at)
            if is_falling:
                sums.scale(-1, 255)
            products.load(sums.memory)
            products.scale(gain, -floor * gain)
            sums.scale(1, to_lit)
            result.take(sums.high_bytes)
            sums.scale(1, to_full - to_lit)
            result.values -= sums.high_bytes  # which leaves 1 where it is between the two
            result.values *= products.high_bytes
            result.values -= sums.high_bytes  # 0 - 1 is 255
            result.store(memoryview(field)[at : at + PIECE])

    def blend(self, field: "Buffer", other: "Bytes", count: int, terms: "array[int]") -> None:
        own, others, offset = terms
        sums, products = self._words, self._more_words
        for at in range(0, count, PIECE):
            self._widen(sums, field, at)
            sums.scale(own, offset)
            self._widen(products, other, at)
            products.scale(others)
            self._store_sum(field, at)

    def paint(
        self, pixels: "Buffer", hues: "Bytes", brush: "Bytes", levels: "Bytes | None" = None
    ) -> None:
        """With no levels, it is look_up()."""
        width, whites = brush[BRUSH_WIDTH], self._take_palette(brush)
        for at in range(0, len(hues), PIECE):
            self._look_up(memoryview(hues)[at : at + PIECE], whites)
            target = memoryview(pixels)[at * width : (at + PIECE) * width]
            if levels is None:
                self._pixels.clear()
                for values, colors in self._channels[width]:
                    values += colors
            else:
                self._pixels.load(target)
                self._dim_onto_pixels(width, levels, at)
            self._pixels.store(target)

    def blur(self, field: "Buffer", count: int, share: int) -> None:
        padded = memoryview(bytes((field[0],)) + field + bytes((field[count - 1],)))
        sums, products = self._words, self._more_words
        for at in range(0, count, PIECE):
            self._widen(sums, padded, at)
            self._bytes.load(padded[at + 2 : at + 2 + PIECE])
            sums.values += self._bytes.values
            sums.scale(share)
            self._widen(products, padded, at + 1)
            products.scale(256 - 2 * share)
            self._store_sum(field, at)

    def _store_sum(self, field: "Buffer", at: int) -> None:
        self._words.values += self._more_words.values
        self._bytes.take(self._words.high_bytes)
        self._bytes.store(memoryview(field)[at : at + PIECE])

    def _widen(self, words: Words, data: "Bytes", at: int) -> None:
        self._bytes.load(memoryview(data)[at : at + PIECE])
        words.take(self._bytes.values)

    def _ramp_tiles(
        self, field: memoryview, width: int, start: int, step_x: int, step_y: int
    ) -> None:
        """A sum has 24 bits, so its lowest 8 are worked out first, for what they carry."""
        rows = min(PIECE // width, _TILE_SIDE)
        for at in range(0, len(field), rows * width):
            self._slope(width, start & 255, step_x & 255, step_y & 255)
            self._bytes.take(self._words.high_bytes)
            self._slope(width, start >> 8, step_x >> 8, step_y >> 8)
            self._words.values += self._bytes.values
            self._bytes.take(self._words.high_bytes)
            self._bytes.store(field[at : at + rows * width])
            start = start + rows * step_y & 0xFFFFFF

    def _slope(self, width: int, start: int, step_x: int, step_y: int) -> None:
        if width not in self._grids:
            if len(self._grids) == _MOST_GRIDS:
                self._grids.clear()
            columns = bytes(array("H", range(width))) * (PIECE // width)
            rows = [bytes((row, 0)) * width for row in range(min(PIECE // width, _TILE_SIDE))]
            self._grids[width] = columns, b"".join(rows)
        columns, rows_of_tile = self._grids[width]
        self._words.load(columns)
        self._words.scale(step_x, start)
        if step_y:
            self._more_words.load(rows_of_tile)
            self._more_words.scale(step_y)
            self._words.values += self._more_words.values

    def _take_palette(self, brush: "Bytes") -> "bytes | None":
        """Less its W, with which a colour would be a long integer. Returns those, if any shows."""
        self._palette_bytes[:] = memoryview(brush)[:BRUSH_COUNT]
        whites = self._palette_whites
        own = bytes(whites.copy()) if brush[BRUSH_WIDTH] == _COLOR_BYTES else _NO_WHITES
        whites -= whites
        return None if own == _NO_WHITES else own

    def _look_up(self, hues: memoryview, whites: "bytes | None") -> None:
        """ulab has no such thing, so this takes most of the time."""
        colors, palette = self._colors, self._palette
        period, at = period_of(hues), 0
        for hue in hues[:period]:
            colors[at] = palette[hue]
            at += 1  # noqa: SIM113  # enumerate() would allocate
        color_bytes = memoryview(colors).cast("B")[: _COLOR_BYTES * len(hues)]
        if whites:
            at = 3
            for hue in hues[:period]:
                color_bytes[at] = whites[hue]
                at += _COLOR_BYTES
        repeat_start(color_bytes, _COLOR_BYTES * period)

    def _dim_onto_pixels(self, width: int, levels: "Bytes", at: int) -> None:
        scales, products = self._words, self._more_words
        is_left_alone = self._bytes
        self._widen(scales, levels, at)
        products.load(scales.memory)
        products.scale(-1, 256)
        is_left_alone.take(products.high_bytes)
        scales.scale(1, 1)
        for values, colors in self._channels[width]:
            products.load(scales.memory)
            products.values *= colors
            values *= is_left_alone.values
            values += products.high_bytes  # which is 0 at a level of 0
