"""CircuitPython's weaver. Its bitops transposes up to eight rows that lie end to end.

weaver.py says what the methods do.
"""

from bitops import bit_transpose

from tmled._driver.frames.circuitpython_packer import PixelBufPacker
from tmled._driver.frames.slots import NARROW_LANES
from tmled._kernels.buffers import EVERYTHING, Eraser, Slicer
from tmled._kernels.circuitpython_ulab import quick_interleaver

if False:
    from tmled._base.types import Bytes
    from tmled._driver.frames.source import FrameSource

_MIN_ROWS = 2  # that bitops takes


class Weaver:
    step = 1

    def __init__(self, lanes: int, columns: int) -> None:
        self.takes_packed = _MIN_ROWS <= lanes <= NARROW_LANES
        self._row_count = 2 * NARROW_LANES if lanes > NARROW_LANES else max(lanes, _MIN_ROWS)
        self._stage = memoryview(bytearray(self._row_count * columns))
        self._rows = [self._stage[lane * columns :][:columns] for lane in range(lanes)]
        self._halves = self._stage[: NARROW_LANES * columns], self._stage[NARROW_LANES * columns :]
        self._second_halves: dict[int, memoryview] = {}  # by the id() of their block
        self._starts: dict[int, slice] = {}  # of a row, by their size; a new one is allocated
        self._eraser = Eraser(len(self._stage))
        self._interleaver = quick_interleaver(*self._halves) if lanes > NARROW_LANES else None

    def rows(self, block: memoryview) -> "list[memoryview]":
        if self._row_count > NARROW_LANES:
            self._second_halves[id(block)] = block[len(block) // 2 :]
        if self._interleaver:
            self._interleaver.prepare(block)
        return self._rows

    def packer(self, source: "FrameSource") -> PixelBufPacker:
        packer = PixelBufPacker(source, 0)
        packer.reserve_for_dimming()  # now, while a layout that does not fit can be refused
        return packer

    def copy(self, row: memoryview, data: "Bytes") -> None:
        size = len(data)
        row[self._starts.get(size) or self._starts.setdefault(size, Slicer()[:size])] = data

    def clear(self, block: memoryview) -> None:
        self._eraser.erase(self._stage)

    def weave(self, block: memoryview) -> None:
        if self._row_count <= NARROW_LANES:
            bit_transpose(self._stage, block, self._row_count)
            return
        # Each half of the lanes goes to room that is free by then.
        low, spare = self._halves
        high = self._second_halves[id(block)]
        bit_transpose(spare, high)
        bit_transpose(low, spare)
        if self._interleaver:
            low[EVERYTHING] = high
            self._interleaver.fill(block)
            return
        at = 0
        for byte in high:
            block[at] = byte
            at += 2
        at = 1
        for byte in spare:
            block[at] = byte
            at += 2

    def weave_packed(self, block: memoryview, rows: memoryview) -> None:
        bit_transpose(rows, block, self._row_count)
