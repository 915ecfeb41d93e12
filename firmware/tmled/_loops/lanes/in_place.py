"""A weaver that needs no memory of its own: the rows are interleaved in the block itself.

Each column of the rows lies where its eight slots will, and is then transposed there.
"""

# The twins take pointers, so callers are checked against the portable signatures.
# mypy: disable-error-code="assignment"

import sys
from array import array
from struct import pack_into

from tmled._loops.bytewise import translate
from tmled._loops.translator import Translator

if sys.implementation.name != "micropython":
    from tmled._loops.lanes.portable import transpose_narrow, transpose_wide
else:
    try:
        from tmled._loops.lanes.thumb import transpose_narrow, transpose_wide
    except (SyntaxError, ValueError):  # not an Arm core
        from tmled._loops.lanes.viper import transpose_narrow, transpose_wide

if False:
    from typing import Any

# The bits that change places with those 1, 2 and 4 rows on. The last word is for the twins' use.
NARROW_MASKS = array("I", (0x00550055, 0x00003333, 0x0F0F0F0F, 0))
WIDE_MASKS = array("I", (0x00005555, 0x33333333, 0x0F0F0F0F, 0))
_UNCHANGED = bytes(range(256))


class Weaver:
    takes_packed = False

    def __init__(self, lanes: int, columns: int) -> None:
        self._lanes = lanes
        self._is_wide = lanes > 8
        self.step = 16 if self._is_wide else 8
        self._zeros = "%ds" % (columns * self.step)
        self._copy_plan = array("H", (0, 0, 255, 1, self.step, 0))

    def rows(self, block: memoryview) -> "list[memoryview]":
        if self._is_wide:  # a slot's first byte has lanes 15 to 8
            return [block[15 - 2 * (lane & 7) - (lane >> 3) :] for lane in range(self._lanes)]
        return [block[7 - lane :] for lane in range(self._lanes)]

    def translator(self, size: int, first_max: int, order: bytes) -> Translator:
        return Translator(size, 0, first_max, order, self.step)

    def copy(self, row: memoryview, data: "Any") -> None:
        self._copy_plan[0] = len(data)
        translate(row, data, _UNCHANGED, self._copy_plan)

    def clear(self, block: memoryview) -> None:
        pack_into(self._zeros, block, 0, b"")

    def weave(self, block: memoryview) -> None:
        if self._is_wide:
            transpose_wide(block, len(block), WIDE_MASKS)
        else:
            transpose_narrow(block, len(block), NARROW_MASKS)
