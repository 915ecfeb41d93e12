"""Reads CSV with a row for each change (Saleae) or for each sample (sigrok, oscilloscopes)."""

import re
import warnings
from collections.abc import Iterator
from functools import partial
from itertools import islice
from math import inf
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from tmled_tools.capture import volts
from tmled_tools.capture.csv_header import (
    NOT_DATA,
    decoded_table_error,
    is_number,
    read_header,
    split_row,
)
from tmled_tools.capture.scope_header import read_scope_header
from tmled_tools.capture.source import (
    MAX_TIME_NS,
    UNKNOWN,
    Block,
    Edges,
    Source,
    Swing,
    Times,
    changes_only,
)
from tmled_tools.capture.text import header_text, text_blocks
from tmled_tools.common.project import UserError

Table = NDArray[np.float64]

MAX_VOLTAGE_COLUMNS = 32
STRAY_SHARE = 0.01  # of a column's first values: if more are neither 0 nor 1, it holds volts


class CsvSource(Source):
    format_name = "CSV"

    def __init__(self, file: BinaryIO, rate_hz: float | None) -> None:
        self._file = file
        text = header_text(file)
        self._header = read_scope_header(text) or read_header(text, rate_hz)
        self._columns = list(self._header.channels)
        self.channels = list(self._header.channels.values())
        self.rate_hz = rate_hz or self._header.rate_hz
        self._volts_per_unit = self._voltage_columns()
        self._swings: dict[int, Swing] = {}
        if self._volts_per_unit:
            self._measure_voltages()

    def blocks(self) -> Iterator[Block]:
        for times_ns, table, rows, share_read in self._tables():
            yield Block(partial(self._channel, times_ns, table, rows), times_ns[-1], share_read)

    def swing(self, index: int) -> Swing | None:
        return self._swings.get(self._columns[index])

    def _voltage_columns(self) -> dict[int, float]:
        found: dict[int, float] = {}
        for _, table, _, _ in islice(self._tables(), 1):
            found = {at: 1 for at in self._columns if _are_stray(table[:, at]).mean() > STRAY_SHARE}
        found |= self._header.volts_per_unit
        if len(found) > MAX_VOLTAGE_COLUMNS:
            raise UserError(
                f"it has {len(found)} columns of voltages, and {MAX_VOLTAGE_COLUMNS} can be read; "
                "export only the data line's"
            )
        return found

    def _measure_voltages(self) -> None:
        """The thresholds depend on the whole file, so it is read once for them alone."""
        histograms = {column: volts.Histogram() for column in self._volts_per_unit}
        steps = volts.Steps()
        for times_ns, table, _, _ in self._tables():
            steps.add(times_ns)
            for column, histogram in histograms.items():
                histogram.add(table[:, column] * self._volts_per_unit[column])
        self._swings = {column: histogram.swing() for column, histogram in histograms.items()}
        if not all(map(volts.is_flat, self._swings.values())):
            self.rate_hz = self.rate_hz or steps.rate_hz()

    def _tables(self) -> Iterator[tuple[Times, Table, "_Rows", float]]:
        """Each block's times, its numbers, its lines, and the share of the file read so far."""
        header = self._header
        lines_read = rows_read = 0
        last_ns = -inf
        for text, share_read in text_blocks(self._file):
            lines = text.split("\n")[:-1]
            skipped = max(header.rows_above - lines_read, 0)
            if header.skipped_columns:
                lines = [line.split(header.delimiter, header.skipped_columns)[-1] for line in lines]
            rows = _Rows(lines[skipped:], lines_read + skipped + 1)
            lines_read += len(lines)
            table = self._table(rows)
            if not len(table):
                continue
            if header.time_column is None:
                counts = rows_read + np.arange(len(table), dtype=np.float64)
            else:
                counts = table[:, header.time_column]
            with np.errstate(over="ignore"):
                times_ns = header.start_ns + counts * header.step_ns
            _check_times(times_ns, last_ns, rows)
            rows_read += len(table)
            last_ns = times_ns[-1]
            yield times_ns, table, rows, share_read

    def _table(self, rows: "_Rows") -> Table:
        delimiter = self._header.delimiter
        lines = rows.lines
        if lines and lines[-1].rstrip().endswith(delimiter):  # as oscilloscopes end every row
            lines = [line.rstrip(delimiter + " ") for line in lines]
        try:
            return self._numbers(lines)
        except ValueError:  # most blocks need no tidying, which is several times slower
            kept = [line for line in rows.lines if not NOT_DATA.match(line)]
        text = "\n".join(line.replace('""', "").strip().rstrip(delimiter + " \t") for line in kept)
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
                if re.fullmatch("0x[0-9a-f]+|0b[01]+", cell, re.IGNORECASE):
                    return decoded_table_error(cell)
                if not is_number(cell):
                    return UserError(
                        f"line {number} has {cell[:40]!r} in place of a number; "
                        "mend that row, or export the capture again"
                    )
        return UserError(f"a row from line {rows.first_line} on is not numbers; export it again")

    def _channel(self, times_ns: Times, table: Table, rows: "_Rows", index: int) -> Edges:
        column = self._columns[index]
        values = table[:, column]
        if swing := self._swings.get(column):
            return volts.digitize(times_ns, values * self._volts_per_unit[column], swing)
        in_gap = np.isnan(values)  # Saleae writes X
        for row in np.flatnonzero(_are_stray(values))[:1]:
            raise UserError(
                f"line {rows.line_of(row)} has {values[row]:g} for {self.channels[index]!r}, "
                "whose levels must be 0 or 1; if they are volts, end its name with [V]"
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


def _are_stray(values: Table) -> NDArray[np.bool_]:
    return (values != 0) & (values != 1) & ~np.isnan(values)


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
