"""The shading kernels in ulab. shading_portable.py says what each does."""

from array import array

from tmled._kernels.buffers import EVERYTHING
from tmled._kernels.circuitpython_painter import Painter
from tmled._kernels.circuitpython_registers import Registers, period_of, repeat_start
from tmled._kernels.curves import TRIANGLE
from tmled._kernels.shading_arguments import FADE_FLOOR, FADE_GAIN
from tmled._kernels.shading_portable import remap

if False:
    from tmled._base.types import Buffer, Bytes

_TILE_SIDE = 128  # at most, so that a column and a row times a byte each stay within a word
_FOLD = 16  # a long row is worked out as rows of this length
_MOST_GRIDS = 4  # one for all strips, and one for each width of panel


class Shader(Registers):
    def __init__(self, piece: int) -> None:
        super().__init__(piece + -piece % _FOLD)
        self._grids: dict[int, tuple[bytes, bytes]] = {}
        self.paint = Painter(self).paint

    def ramp(self, field: "Buffer", width: int, height: int, terms: "array[int]") -> None:
        start, step_x, step_y = terms
        field = memoryview(field)
        if height > 1 and width <= min(self.piece, _TILE_SIDE):
            self._ramp_tiles(field, width, start, step_x, step_y)
            return
        for row in range(height):
            values = field[row * width : (row + 1) * width]
            self._ramp_tiles(values, _FOLD, start, step_x, step_x * _FOLD & 0xFFFFFF)
            start = start + step_y & 0xFFFFFF

    def remap(self, field: "Buffer", source: "Bytes", count: int, table: "Bytes") -> None:
        field, source = memoryview(field), memoryview(source)
        period = period_of(source)
        if table is TRIANGLE and period == count:
            self._triangle(field, source)
        else:
            remap(field, source[:period], period, table)
            repeat_start(field, period)

    def fade(self, field: "Buffer", source: "Bytes", count: int, terms: "array[int]") -> None:
        floor, gain = terms[FADE_FLOOR], terms[FADE_GAIN]
        if floor == 0 and gain == 256:
            field[EVERYTHING] = source
            return
        is_falling = gain < 0
        if is_falling:
            floor, gain = 255 - floor, -gain
        # A value plus one of these carries into the high byte if it is lit, or is cut off at 255.
        to_lit = 256 - max(min(floor, 256), 0)
        to_full = 256 - max(min(floor - -65536 // gain, 256), 0) if gain else 0
        products, sums = self.words, self.more_words
        result = self.bytes
        for at in range(0, count, self.piece):
            self.widen(sums, source, at)
            if is_falling:
                sums.scale(-1, 255)
            products.load(sums.memory)
            products.scale(gain, -floor * gain)
            if to_lit == 256 and not to_full:  # none is cut off
                self._store_high_bytes(field, at)
                continue
            sums.scale(1, to_lit)
            result.take(sums.high_bytes)
            sums.scale(1, to_full - to_lit)
            result.values -= sums.high_bytes  # which leaves 1 where it is between the two
            result.values *= products.high_bytes
            result.values -= sums.high_bytes  # 0 - 1 is 255
            self.store(field, at)

    def blend(self, field: "Buffer", other: "Bytes", count: int, terms: "array[int]") -> None:
        own, others, offset = terms
        sums, products = self.words, self.more_words
        for at in range(0, count, self.piece):
            self.widen(sums, field if own else other, at)
            sums.scale(own or others, offset)
            if own and others:
                self.widen(products, other, at)
                products.scale(others)
                sums.values += products.values
            self._store_high_bytes(field, at)

    def blur(self, field: "Buffer", count: int, share: int) -> None:
        padded = memoryview(bytes((field[0],)) + field + bytes((field[count - 1],)))
        sums, products = self.words, self.more_words
        for at in range(0, count, self.piece):
            self.widen(sums, padded, at)
            self.bytes.load(padded[at + 2 : at + 2 + self.piece])
            sums.values += self.bytes.values
            sums.scale(share)
            self.widen(products, padded, at + 1)
            products.scale(256 - 2 * share)
            sums.values += products.values
            self._store_high_bytes(field, at)

    def _store_high_bytes(self, field: "Buffer", at: int) -> None:
        self.bytes.take(self.words.high_bytes)
        self.store(field, at)

    def _triangle(self, field: memoryview, source: memoryview) -> None:
        """Twice a value, and where that carries, 511 less that."""
        doubles, differences = self.words, self.more_words
        for at in range(0, len(field), self.piece):
            self.widen(doubles, source, at)
            doubles.scale(2)
            differences.load(doubles.memory)
            differences.scale(-2, 511)
            differences.values *= doubles.high_bytes
            doubles.values += differences.values
            self.bytes.take(doubles.values)
            self.store(field, at)

    def _ramp_tiles(
        self, field: memoryview, width: int, start: int, step_x: int, step_y: int
    ) -> None:
        """A sum has 24 bits, so its lowest 8 are worked out first, for what they carry."""
        rows = min(self.piece // width, _TILE_SIDE)
        for at in range(0, len(field), rows * width):
            self._slope(width, start & 255, step_x & 255, step_y & 255)
            self.bytes.take(self.words.high_bytes)
            self._slope(width, start >> 8, step_x >> 8, step_y >> 8)
            self.words.values += self.bytes.values
            self._store_high_bytes(field[at : at + rows * width], 0)
            start = start + rows * step_y & 0xFFFFFF

    def _slope(self, width: int, start: int, step_x: int, step_y: int) -> None:
        if width not in self._grids:
            if len(self._grids) == _MOST_GRIDS:
                self._grids.popitem()
            height = min(self.piece // width, _TILE_SIDE)
            rows = [bytes((row, 0)) * width for row in range(height)]
            self._grids[width] = bytes(array("H", range(width))) * height, b"".join(rows)
        columns, rows_of_tile = self._grids[width]
        self.words.load(columns)
        self.words.scale(step_x, start)
        if step_y:
            self.more_words.load(rows_of_tile)
            self.more_words.scale(step_y)
            self.words.values += self.more_words.values
