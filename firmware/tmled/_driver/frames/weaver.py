"""Turns rows of bytes, one for each lane, into a block of slots.

This weaver needs no memory of its own. The rows are interleaved in the block itself, so that each
column of them lies where its eight slots will, and is then transposed there.
"""

from tmled._driver.frames.packer import TablePacker
from tmled._driver.frames.slots import NARROW_LANES, block_bytes
from tmled._kernels.buffers import Eraser
from tmled._kernels.bytewise import translate
from tmled._kernels.bytewise.plan import PLAN_SIZE, new_plan
from tmled._kernels.tables import NARROW_MASKS, STRAIGHT, WIDE_MASKS
from tmled._kernels.transpose import transpose_narrow, transpose_wide

if False:
    from tmled._base.types import Bytes
    from tmled._driver.frames.source import FrameSource


class Weaver:
    """For `lanes` rows of `columns` bytes."""

    takes_packed = False  # whether weave_packed() is quicker than packing each row

    def __init__(self, lanes: int, columns: int) -> None:
        self._lanes = lanes
        self._is_wide = lanes > NARROW_LANES
        self.step = block_bytes(lanes, 1)  # from one byte of a row to the next
        self._eraser = Eraser(block_bytes(lanes, columns))
        self._copy_plan = new_plan(0, 0, 255, self.step, [0])

    def rows(self, block: memoryview) -> "list[memoryview]":
        """A view for each lane, whose every `step`th byte is its row."""
        if self._is_wide:  # a slot's first byte has lanes 15 to 8
            return [block[15 - 2 * (lane & 7) - (lane >> 3) :] for lane in range(self._lanes)]
        return [block[7 - lane :] for lane in range(self._lanes)]

    def packer(self, source: "FrameSource") -> TablePacker:
        """What writes to a row the pixels of sources like this one."""
        return TablePacker(source, 0, self.step)

    def copy(self, row: memoryview, data: "Bytes") -> None:
        """Writes bytes to a row as they are."""
        self._copy_plan[PLAN_SIZE] = len(data)
        translate(row, data, STRAIGHT, self._copy_plan)

    def clear(self, block: memoryview) -> None:
        """Zeroes the rows."""
        self._eraser.erase(block)

    def weave(self, block: memoryview) -> None:
        """Makes the block from the rows, which it may spoil."""
        if self._is_wide:
            transpose_wide(block, len(block), WIDE_MASKS)
        else:
            transpose_narrow(block, len(block), NARROW_MASKS)

    def weave_packed(self, block: memoryview, rows: memoryview) -> None:
        """Makes the block from rows that lie end to end, if `takes_packed`."""
        raise NotImplementedError
