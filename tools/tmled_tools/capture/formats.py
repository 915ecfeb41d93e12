"""Opens a capture, telling its format by its content."""

import csv
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from tmled_tools.capture.csv_reader import CsvSource
from tmled_tools.capture.source import Source
from tmled_tools.capture.sr_reader import SrSource
from tmled_tools.capture.text import text_blocks
from tmled_tools.capture.vcd_reader import VcdSource
from tmled_tools.common.project import UserError


@contextmanager
def open_capture(path: Path, rate_hz: float | None = None) -> Iterator[Source]:
    """Whatever goes wrong with the file inside the block becomes a UserError that names it."""
    try:
        if path.exists() and not path.is_file():
            raise UserError("it is a folder, a pipe or a device; name a capture file")
        with path.open("rb") as file:
            yield _reader(file)(file, rate_hz)
    except OSError as error:
        raise UserError(f"cannot read {path}: {error.strerror or error}") from error
    except (UserError, csv.Error) as error:
        raise UserError(f"cannot read {path}: {error}") from error


def _reader(file: BinaryIO) -> type[Source]:
    if file.read(4) in (b"PK\3\4", b"PK\5\6"):
        return SrSource
    start, _ = next(text_blocks(file), ("", 1))
    if not start:
        raise UserError("it is empty; export the capture again")
    is_vcd = re.search(r"^[ \t]*\$(date|version|comment|timescale|scope|var)\s", start, re.M)
    return VcdSource if is_vcd else CsvSource
