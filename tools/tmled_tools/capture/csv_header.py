"""Works out a CSV export's delimiter, channels and time base from the rows above its data."""

import csv
import io
import re
from dataclasses import dataclass, field
from itertools import islice

from tmled_tools.capture.source import check_channel_count
from tmled_tools.capture.units import NS_IN, stated_rate_hz
from tmled_tools.common.project import UserError

MAX_ROWS_ABOVE_DATA = 1000

NOT_DATA = re.compile(
    r"""[\s,;|"\x1a]*$      # empty cells
    | [ \t"]*(?:
        ;(?![01;]+$)        # a comment, but not a row that has lost its time
        | \#(?![A-Z/0]+[!?]|N/A)  # nor a spreadsheet's error
        | % | //
        | META[ ] | FRAME-  # sigrok-cli adds these
    )""",
    re.VERBOSE,
)
_NUMBER = re.compile(r"[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?|x", re.I | re.ASCII)
_TIME = re.compile(r"(?:time(?:stamp)?|t)(?![a-z0-9])[\s_\[(/]*(.*?)[\s\])]*")
_UNIT_WORDS = {"seconds": "s", "sec": "s", "µs": "us", "μs": "us"} | {
    f"{prefix}seconds": unit
    for prefix, unit in zip(("milli", "micro", "nano", "pico"), list(NS_IN)[1:], strict=False)
}
_IN_VOLTS = re.compile(r"(?:^|[\s_\[(])(m?)v(?:olts?|oltage)?[\])]?$", re.IGNORECASE)
# Columns that only decoded bytes have: Saleae's, and those of its analyser for RGB LEDs.
_DECODED = {
    "packet id",
    "start_time",
    "analyzer name",
    "parity error",
    "framing error",
    "led index",
}
_NEEDS_RATE = "it states no sample rate; give one, as in --sample-rate 24MHz"


@dataclass(frozen=True)
class Header:
    rows_above: int
    delimiter: str
    width: int
    channels: dict[int, str]  # by column
    time_column: int | None
    step_ns: float  # of one unit in the time column, or of one row where there is none
    rate_hz: float | None
    volts_per_unit: dict[int, float] = field(default_factory=dict)  # where a label says so
    start_ns: float = 0
    skipped_columns: int = 0  # before those that are counted


def split_row(row: str, delimiter: str) -> list[str]:
    """The cells, without the empty ones that spreadsheets leave at the end."""
    rows = csv.reader([row], delimiter=delimiter, skipinitialspace=True)
    cells = [cell.strip() for cell in next(rows, [])]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def read_header(text: str, rate_hz: float | None) -> Header:
    above, delimiter, first = _find_data(text)
    comments = "\n".join(above)
    rate_hz = rate_hz or stated_rate_hz(comments)
    titles = [split_row(row, delimiter) for row in above if not NOT_DATA.match(row)]
    labels = titles[-1] if titles else []
    listed = re.search(r"Channels \(\d+/\d+\):(.*)", comments)
    names = [name.strip(' "') for name in re.split("[,;\t]", listed[1])] if listed else []
    names = [name for name in names if name]
    if not labels and first == names and not set(names) <= {"0", "1"}:
        # sigrok's labels, for channels that are named by number. Any `0,1` passes for a sample.
        labels, above = first, [*above, ""]
    if not labels:
        if not set(first) <= {"0", "1"}:
            raise UserError("its columns have no names; add a first row such as `Time [s],DIN`")
        labels = ["logic"] * len(first)

    units = [_time_unit(label) for label in labels]
    time_column = next((column for column, unit in enumerate(units) if unit is not None), None)
    columns = [column for column in range(len(labels)) if column != time_column]
    check_channel_count(len(columns))
    channels = {column: labels[column] for column in columns}
    if "logic" in map(str.lower, labels):  # sigrok's label for every digital channel
        names = names or [f"D{number}" for number in range(len(columns))]
        channels = dict(zip(columns, names, strict=False))

    if time_column is not None and units[time_column] != "samples":
        cell = "".join(first[time_column : time_column + 1]).replace(",", ".")
        first_time = float(cell) if is_number(cell) and cell not in "xX" else 0
        step_ns = _step_ns(units[time_column] or "", first_time, rate_hz, "libsigrok" in comments)
    elif rate_hz:
        step_ns = 1e9 / rate_hz
    else:
        raise UserError(f"it has no column such as `Time [s]`, and {_NEEDS_RATE}")
    volts_per_unit = {
        column: 1e-3 if match[1] else 1
        for column in channels
        if (match := _IN_VOLTS.search(labels[column]))
    }
    return Header(
        len(above), delimiter, len(labels), channels, time_column, step_ns, rate_hz, volts_per_unit
    )


def decoded_table_error(sign: str) -> UserError:
    return UserError(
        f"it has {sign[:40]!r}, so it is a protocol analyser's table of decoded values and holds "
        "no timing; export the raw channel as CSV, VCD or a sigrok .sr file"
    )


def _find_data(text: str) -> tuple[list[str], str, list[str]]:
    """The rows above the data, its delimiter, and the cells of its first row."""
    above: list[str] = []
    labels_delimiter = ""
    for line in islice(io.StringIO(text), MAX_ROWS_ABOVE_DATA + 1):
        row = line.strip()
        if re.match(r'"?\d{4}-\d\d-\d\dT[\d:.]+[^,;]*[,;] *"?[01X]', row):
            raise UserError("its times are dates; export it again without ISO 8601 timestamps")
        if not NOT_DATA.match(row):
            # A comma is tried last, because beside any of the others it is a decimal comma.
            delimiter = labels_delimiter or next((each for each in ";\t|" if each in row), ",")
            cells = split_row(row, delimiter)
            if not labels_delimiter and (sign := _sign_of_decoding(cells)):
                raise decoded_table_error(sign)
            # Below the labels every row is data, so that a bad one is reported and not skipped.
            if labels_delimiter or all(map(is_number, cells)):
                return above, delimiter, cells
            if _are_labels(cells):
                labels_delimiter = delimiter
        above.append(row)
    raise UserError(
        f"there is no row of numbers by line {len(above):,}; "
        "export the digital channels as VCD, CSV or a sigrok .sr file"
    )


def _sign_of_decoding(cells: list[str]) -> str:
    if len(cells) > 2 and cells[0] == "Id" and _time_unit(cells[1]):  # DSView
        return ",".join(cells[:2])
    return next((cell for cell in cells if cell.lower() in _DECODED), "")


def _are_labels(cells: list[str]) -> bool:
    has_time = any(_time_unit(cell) in ("", "samples", *NS_IN) for cell in cells)
    return (has_time and len(cells) > 1) or "logic" in map(str.lower, cells)


def _time_unit(label: str) -> str | None:
    """None for a column that is not the time, and "" for a time with no unit."""
    label = label[:80].lower()
    if label in ("sample", "samples", "sample number"):
        return "samples"
    if match := _TIME.fullmatch(label):
        return "" if match[1] == "sample_rate" else _UNIT_WORDS.get(match[1], match[1])
    return _UNIT_WORDS.get(label)


def _step_ns(unit: str, first_time: float, rate_hz: float | None, by_sigrok: bool) -> float:
    if unit and unit not in NS_IN:
        raise UserError(f"its time is in {unit[:40]!r}; label it like `Time [s]` or `Time [ns]`")
    if not by_sigrok:
        return NS_IN[unit or "s"]
    if not rate_hz:
        raise UserError(_NEEDS_RATE)
    # sigrok counts in the coarsest unit that is no longer than a sample.
    sample_ns = 1e9 / rate_hz
    unit_ns = NS_IN[unit] if unit else next(ns for ns in NS_IN.values() if ns <= sample_ns)
    # Version 0.5 rounds the sample period down and adds it up, starting at one period: at 24 MHz
    # its times are 41, 82, 123 ns, which is 1.6% fast. Later versions start at 0 and do not drift.
    whole_units = int(sample_ns / unit_ns)
    starts_at_one_period = first_time == whole_units > 0
    return sample_ns / whole_units if starts_at_one_period else unit_ns
