"""The shading kernels in ulab. portable.py says what each does."""

from tmled._kernels.buffers import EVERYTHING
from tmled._kernels.circuitpython_groups import BYTE_RESULTS, GROUP
from tmled._kernels.curves import TRIANGLE
from tmled._kernels.shading.arguments import FADE_FLOOR, FADE_GAIN
from tmled._kernels.shading.circuitpython_painter import Painter
from tmled._kernels.shading.circuitpython_ramper import Ramper
from tmled._kernels.shading.circuitpython_registers import Registers, period_of, repeat_start

if False:
    from array import array

    from tmled._base.types import Buffer, Bytes


class Shader(Registers):
    def __init__(self, piece: int, recycled_pieces: int) -> None:
        super().__init__(piece + -piece % GROUP)
        self.paint, self.ramp = Painter(self, recycled_pieces).paint, Ramper(self).ramp

    def remap(self, field: "Buffer", source: "Bytes", count: int, table: "Bytes") -> None:
        field, source = memoryview(field), memoryview(source)
        period = period_of(source)
        if table is TRIANGLE and period == count:
            self._triangle(field, source)
            return
        for at in range(0, period, self.piece):
            stop = min(at + self.piece, period)
            self.look_up(self.words.memory, BYTE_RESULTS, source[at:stop], table)
            self.words.store(field[at:stop])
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
                self.store_high_bytes(field, at)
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
            self.store_high_bytes(field, at)

    def blur(self, field: "Buffer", count: int, share: int) -> None:
        sums, products = self.words, self.more_words
        neighbours, before = self.bytes, field[0]
        for at in range(0, count, self.piece):
            values = memoryview(field)[at : at + self.piece]
            size = len(values)
            neighbours.memory[0], neighbours.memory[1:size] = before, values[:-1]
            sums.take(neighbours.values)
            neighbours.load(values[1:])
            neighbours.memory[size - 1] = field[min(at + size, count - 1)]
            sums.values += neighbours.values
            sums.scale(share)
            before = values[-1]
            self.widen(products, field, at)
            products.scale(256 - 2 * share)
            sums.values += products.values
            self.store_high_bytes(field, at)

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
