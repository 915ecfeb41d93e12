"""ramp() in ulab, a tile of rows at a time. portable.py says what it does.

A sum has 24 bits, so its lowest 8 are worked out apart, for what they carry.
"""

from array import array

from tmled._kernels.circuitpython_groups import GROUP
from tmled._kernels.shading.circuitpython_registers import Registers, Words, repeat_start
from tmled._kernels.shading.portable import ramp as plain_ramp

if False:
    from tmled._base.types import Buffer

_FOLD = GROUP  # a strip, or a long row, is worked out as rows of this length
_TILE_SIDE = 128  # at most, so that a column and a row times a byte each stay within a word
_MAX_PLAIN_ROW = 64  # up to which a loop is quicker than a new tile
_MAX_GRIDS = 4  # one for all strips, and one for each width of panel


class Ramper:
    def __init__(self, registers: Registers) -> None:
        self._registers = registers
        self._grids: dict[int, tuple[bytes, bytes]] = {}  # each value's column and row, by width
        # The last tile from a start of 0. Most ramps change only their start.
        blank = registers.blank[: 2 * registers.piece]
        self._lows, self._highs = Words(blank), Words(blank)
        self._last_slope: tuple[int, int, int] | None = None

    def ramp(self, field: "Buffer", width: int, height: int, terms: "array[int]") -> None:
        start, step_x, step_y = terms
        field = memoryview(field)
        if height > 1 and width <= _MAX_PLAIN_ROW and not step_y:  # it also spares the tile
            plain_ramp(field, width, 1, terms)
            repeat_start(field, width)
            return
        if height > 1 and width <= min(self._registers.piece, _TILE_SIDE):
            self._fill(field, start, (width, step_x, step_y))
            return
        for row in range(height):
            values = field[row * width : (row + 1) * width]
            self._fill(values, start, (_FOLD, step_x, step_x * _FOLD & 0xFFFFFF))
            start = start + step_y & 0xFFFFFF

    def _fill(self, field: memoryview, start: int, slope: "tuple[int, int, int]") -> None:
        registers = self._registers
        sums, carries = registers.words, registers.bytes
        width, step_x, step_y = slope
        rows = min(registers.piece // width, _TILE_SIDE)
        if slope != self._last_slope:
            self._last_slope = None  # in case Ctrl-C leaves half a tile
            grid = self._grids.get(width) or self._new_grid(width, rows)
            self._tilt(self._lows, grid, step_x & 255, step_y & 255)
            self._tilt(self._highs, grid, step_x >> 8, step_y >> 8)
            self._last_slope = slope
        for at in range(0, len(field), rows * width):
            sums.load(self._lows.memory)
            sums.scale(1, start & 255)
            carries.take(sums.high_bytes)
            sums.load(self._highs.memory)
            sums.scale(1, start >> 8)
            sums.values += carries.values
            registers.store_high_bytes(field[at : at + rows * width], 0)
            start = start + rows * step_y & 0xFFFFFF

    def _new_grid(self, width: int, rows: int) -> "tuple[bytes, bytes]":
        if len(self._grids) == _MAX_GRIDS:
            self._grids.popitem()
        of_rows = b"".join([bytes((row, 0)) * width for row in range(rows)])
        grid = self._grids[width] = bytes(array("H", range(width))) * rows, of_rows
        return grid

    def _tilt(self, tile: Words, grid: "tuple[bytes, bytes]", step_x: int, step_y: int) -> None:
        columns, rows = grid
        tile.load(columns)
        tile.scale(step_x)
        if step_y:
            downward = self._registers.words
            downward.load(rows)
            downward.scale(step_y)
            tile.values += downward.values
