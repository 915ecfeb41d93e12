"""Reads CSV with a row for each change (Saleae) or for each sample (PulseView, sigrok-cli)."""

import re
import warnings
from collections.abc import Iterator
from functools import partial
from itertools import islice
from math import inf
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from tmled_tools.capture.csv_header import NOT_DATA, is_number, read_header, split_row
from tmled_tools.capture.source import (
    MAX_TIME_NS,
    UNKNOWN,
    Block,
    Edges,
    Source,
    Times,
    changes_only,
)
from tmled_tools.capture.text import header_text, text_blocks
from tmled_tools.common.project import UserError

Table = NDArray[np.float64]


class NotDigitalError(UserError):
    """A column holds something other than levels."""


class CsvSource(Source):
    format_name = "CSV"

    def __init__(self, file: BinaryIO, rate_hz: float | None) -> None:
        self._file = file
        self._header = read_header(header_text(file), rate_hz)
        self._columns = list(self._header.channels)
        self.channels = list(self._header.channels.values())
        self.rate_hz = self._header.rate_hz

    def blocks(self) -> Iterator[Block]:
        header = self._header
        lines_read = rows_read = 0
        last_ns = -inf
        for text, share_read in text_blocks(self._file):
            lines = text.split("\n")[:-1]
            skipped = max(header.rows_above - lines_read, 0)
            rows = _Rows(lines[skipped:], lines_read + skipped + 1)
            lines_read += len(lines)
            table = self._table(rows)
            if not len(table):
                continue
            if header.time_column is None:
                times_ns = (rows_read + np.arange(len(table), dtype=np.float64)) * header.step_ns
            else:
                with np.errstate(over="ignore"):
                    times_ns = table[:, header.time_column] * header.step_ns
                _check_times(times_ns, last_ns, rows)
            rows_read += len(table)
            last_ns = times_ns[-1]
            yield Block(partial(self._channel, times_ns, table, rows), last_ns, share_read)

    def _table(self, rows: "_Rows") -> Table:
        try:
            return self._numbers(rows.lines)
        except ValueError:  # most blocks need no tidying, which is several times slower
            kept = [line for line in rows.lines if not NOT_DATA.match(line)]
        delimiter = self._header.delimiter
        text = "\n".join(line.strip().rstrip(delimiter + " \t") for line in kept)
        if delimiter == ",":
            text = re.sub(r'"([-+]?\d*),([\deE+-]+)"', r"\1.\2", text)
        else:
            text = text.replace(",", ".")
        try:
            return self._numbers(text.replace('"', "").lower().replace("x", "nan").split("\n"))
        except ValueError:
            raise self._first_bad_row(rows) from None

    def _numbers(self, lines: list[str]) -> Table:
        with warnings.catch_warnings(action="ignore"):  # about a block with no rows
            table = np.loadtxt(lines, delimiter=self._header.delimiter, comments=None, ndmin=2)
        if len(table) and table.shape[1] != self._header.width:
            raise ValueError
        return table

    def _first_bad_row(self, rows: "_Rows") -> UserError:
        width = self._header.width
        for number, line in rows.numbered():
            cells = split_row(line.strip(), self._header.delimiter)
            if len(cells) != width:
                return UserError(
                    f"line {number} has {len(cells)} cells and the header has {width}: "
                    f"{line[:60]!r}; mend that row, or export the capture again"
                )
            for cell in cells:
                if not is_number(cell):
                    return UserError(
                        f"line {number} has {cell[:40]!r} in place of a number; "
                        "mend that row, or export the capture again"
                    )
        return UserError(f"a row from line {rows.first_line} on is not numbers; export it again")

    def _channel(self, times_ns: Times, table: Table, rows: "_Rows", index: int) -> Edges:
        values = table[:, self._columns[index]]
        in_gap = np.isnan(values)  # Saleae writes X
        for row in np.flatnonzero((values != 0) & (values != 1) & ~in_gap)[:1]:
            raise NotDigitalError(
                f"line {rows.line_of(row)} has {values[row]:g} for {self.channels[index]!r}, "
                "whose levels must be 0 or 1; export it as a digital channel"
            )
        return changes_only(times_ns, np.where(in_gap, UNKNOWN, values).astype(np.uint8))


class _Rows:
    """A block's lines, and where in the file each row of data is."""

    def __init__(self, lines: list[str], first_line: int) -> None:
        self.lines, self.first_line = lines, first_line

    def numbered(self) -> Iterator[tuple[int, str]]:
        lines = enumerate(self.lines, self.first_line)
        return ((number, line) for number, line in lines if not NOT_DATA.match(line))

    def line_of(self, row: int) -> int:
        return next(islice(self.numbered(), row, None))[0]


def _check_times(times_ns: Times, last_ns: float, rows: _Rows) -> None:
    for row in np.flatnonzero(~(np.abs(times_ns) <= MAX_TIME_NS))[:1]:
        raise UserError(
            f"line {rows.line_of(row)} has a time of {times_ns[row] / 1e9:g} s; times must be "
            "within 1,000,000 s of zero, so check the unit in the time column's name"
        )
    for row in np.flatnonzero(np.diff(times_ns, prepend=last_ns) < 0)[:1]:
        raise UserError(
            f"line {rows.line_of(row)} goes back in time, to {times_ns[row] / 1e9:.9f} s; "
            "sort the rows by time, or export the capture again"
        )
    if len(times_ns) > 100 and times_ns[0] == times_ns[-1]:
        raise UserError(
            f"its time stands still from line {rows.line_of(0)} on; "
            "export it with more decimals, or with no time column"
        )
