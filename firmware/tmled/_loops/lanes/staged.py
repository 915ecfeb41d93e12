"""CircuitPython's weaver. Its bitops transposes up to eight rows that lie end to end."""

from struct import pack_into

from bitops import bit_transpose

from tmled._loops.pixelbuf import Translator

if False:
    from typing import Any


class Weaver:
    step = 1

    def __init__(self, lanes: int, columns: int) -> None:
        self.takes_packed = 2 <= lanes <= 8
        self._count = 16 if lanes > 8 else max(lanes, 2)
        self._stage = memoryview(bytearray(self._count * columns))
        self._rows = [self._stage[lane * columns :][:columns] for lane in range(lanes)]
        self._halves = self._stage[: 8 * columns], self._stage[8 * columns :]
        self._second_halves: dict[int, memoryview] = {}  # by the id() of their block
        self._zeros = "%ds" % len(self._stage)

    def rows(self, block: memoryview) -> "list[memoryview]":
        if self._count > 8:
            self._second_halves[id(block)] = block[len(block) // 2 :]
        return self._rows

    def translator(self, size: int, first_max: int, order: bytes) -> Translator:
        translator = Translator(size, 0, first_max, order)
        translator.set_levels(None, 0)  # PixelBuf takes more memory when it is first dimmed
        return translator

    def copy(self, row: memoryview, data: "Any") -> None:
        row[: len(data)] = data

    def clear(self, block: memoryview) -> None:
        pack_into(self._zeros, self._stage, 0, b"")

    def weave(self, block: memoryview) -> None:
        if self._count <= 8:
            bit_transpose(self._stage, block, self._count)
            return
        # Each half of the lanes goes to room that is free by then. Nothing in C that allocates
        # nothing can interleave the two.
        low, spare = self._halves
        high = self._second_halves[id(block)]
        bit_transpose(spare, high)
        bit_transpose(low, spare)
        at = 0
        for byte in high:
            block[at] = byte
            at += 2
        at = 1
        for byte in spare:
            block[at] = byte
            at += 2

    def weave_packed(self, block: memoryview, rows: memoryview) -> None:
        bit_transpose(rows, block, self._count)
