"""Turns rows of bytes, one for each lane, into slots that hold one bit of every lane.

A `Weaver(lanes, columns)` serves rows of `columns` bytes, and blocks of eight slots for each
column. A slot is one byte for up to 8 lanes, and two for more.

    rows(block)     a view for each lane, whose every `step`th byte is its row
    translator(...) writes pixels to a row, as translator.py says
    copy(row, data) writes bytes to a row as they are
    clear(block)    zeroes the rows
    weave(block)    makes the block from the rows, which it may spoil
    weave_packed(block, rows)  the same from rows that lie end to end, if `takes_packed`
"""

import sys

if sys.implementation.name != "circuitpython":
    from tmled._loops.lanes.in_place import Weaver
else:
    from tmled._loops.lanes.staged import Weaver  # type: ignore
