"""The rows above an oscilloscope's samples, in the layouts that Rigol's and Siglent's write."""

import io
import re
from itertools import islice

from tmled_tools.capture.csv_header import Header, is_number, split_row
from tmled_tools.capture.source import check_channel_count
from tmled_tools.capture.units import FASTEST_HZ, NS_IN, SLOWEST_HZ
from tmled_tools.common.project import UserError

MAX_ROWS = 100

_SECONDS = ("second", "seconds", "s", "(s)")
_VOLTS = ("volt", "volts", "value", "v", "(v)")
_ABOVE_THE_TIME = ("", "x", "x-axis", "source", "time")
_IN_VOLTS = re.compile(r"(ch ?\d+) ?\(?v\)?", re.IGNORECASE)


def read_scope_header(text: str) -> Header | None:
    """None for a table in any other layout."""
    rows: list[list[str]] = []
    for line in islice(io.StringIO(text), MAX_ROWS):
        delimiter = next((each for each in ";\t" if each in line), ",")
        rows.append(split_row(line.strip("\n"), delimiter))
        for layout in (_numbered_samples, _row_of_units, _volts_in_the_names):
            if rows[-1] and (header := layout(rows, delimiter)):
                check_channel_count(len(header.channels))
                return header
    return None


def _numbered_samples(rows: list[list[str]], delimiter: str) -> Header | None:
    """`X,CH1,Start,Increment` over `Sequence,Volt,-1.2e-03,4e-08`."""
    if len(rows) < 2 or rows[-1][0].lower() != "sequence":
        return None
    names, stated = rows[-2], dict(zip(map(str.lower, rows[-2]), rows[-1], strict=False))
    count = next((at for at, name in enumerate(names) if name.lower() == "start"), len(names))
    step_ns = _step_ns("Increment", stated.get("increment", ""))
    return _header(rows, delimiter, names[1:count], step_ns, _start_ns(stated.get("start", "")))


def _row_of_units(rows: list[list[str]], delimiter: str) -> Header | None:
    """`Second,Volt`, under the names. Older Siglents have their settings in columns before it."""
    units = [cell.lower() for cell in rows[-1]]
    skipped = next((at for at, unit in enumerate(units) if unit in _SECONDS), len(units))
    units = units[skipped + 1 :]
    if not units or not set(units) <= set(_VOLTS):
        return None
    names = [f"CH{number + 1}" for number in range(len(units))]
    for row in rows[:-1]:
        if len(row) == len(rows[-1]) and row[skipped].lower() in _ABOVE_THE_TIME:
            names = row[skipped + 1 :]
    return _header(rows, delimiter, names, NS_IN["s"], skipped_columns=skipped)


def _volts_in_the_names(rows: list[list[str]], delimiter: str) -> Header | None:
    """`Time(s),CH1V`, `X,CH 1 (V)`, or with no column of times `CH1V,t0 = -1e-3,tInc = 2e-9`."""
    cells = [cell.replace(" ", "") for cell in rows[-1] if "=" not in cell]
    stated = dict(cell.replace(" ", "").lower().split("=", 1) for cell in rows[-1] if "=" in cell)
    has_times = bool(cells) and cells[0].lower() in ("x", "time(s)")
    matches = [_IN_VOLTS.fullmatch(cell) for cell in cells[has_times:]]
    if not (matches and all(matches) and (has_times or stated)):
        return None
    names = [match[1] for match in matches if match]
    if has_times:
        return _header(rows, delimiter, names, NS_IN["s"])
    step_ns, start_ns = _step_ns("tInc", stated.get("tinc", "")), _start_ns(stated.get("t0", ""))
    return _header(rows, delimiter, names, step_ns, start_ns, has_times=False)


def _header(
    rows: list[list[str]],
    delimiter: str,
    names: list[str],
    step_ns: float,
    start_ns: float = 0,
    *,
    has_times: bool = True,
    skipped_columns: int = 0,
) -> Header:
    channels = dict(enumerate(names, has_times))
    return Header(
        rows_above=len(rows),
        delimiter=delimiter,
        width=has_times + len(names),
        channels=channels,
        time_column=0 if has_times else None,
        step_ns=step_ns,
        rate_hz=None,
        volts_per_unit=dict.fromkeys(channels, 1),
        start_ns=start_ns,
        skipped_columns=skipped_columns,
    )


def _seconds(cell: str) -> float | None:
    return float(cell.replace(",", ".")) if is_number(cell) and cell not in "xX" else None


def _start_ns(cell: str) -> float:
    return (_seconds(cell) or 0) * NS_IN["s"]


def _step_ns(name: str, cell: str) -> float:
    step_s = _seconds(cell) or 0
    if not 1 / FASTEST_HZ <= step_s <= 1 / SLOWEST_HZ:
        raise UserError(
            f"its {name} is {cell[:40]!r}, and the time between samples is 1e-12 to 1e-3 s; "
            "export it again"
        )
    return step_s * NS_IN["s"]
