"""Reads a text file in blocks, whatever its encoding and line ends."""

import codecs
import io
from collections.abc import Iterator
from typing import BinaryIO

from tmled_tools.common.project import UserError

BLOCK_CHARS = 1 << 18
MAX_LINE_CHARS = 1 << 16
MAX_HEADER_CHARS = 1 << 20

# UTF-32 comes first, because its little-endian mark starts like that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def text_blocks(file: BinaryIO) -> Iterator[tuple[str, float]]:
    """Whole lines that each end in a line feed, and the share of the file read so far."""
    size = file.seek(0, io.SEEK_END)
    file.seek(0)
    start = file.read(4)
    encoding = next((name for mark, name in _MARKS.items() if start.startswith(mark)), "utf-8-sig")
    # Only names and comments hold more than ASCII, so a legacy code page cannot change a value.
    decoder = io.IncrementalNewlineDecoder(
        codecs.getincrementaldecoder(encoding)("replace"), translate=True
    )
    file.seek(0)
    rest = ""
    while data := file.read(BLOCK_CHARS):
        text = rest + decoder.decode(data)
        if "\0" in text:
            raise UserError("it is not text; export the capture as VCD, CSV or a sigrok .sr file")
        _check_line_lengths(text)
        lines, line_feed, rest = text.rpartition("\n")
        if line_feed:
            yield lines + line_feed, file.tell() / size
    if rest := rest + decoder.decode(b"", final=True):
        yield rest + "\n", 1


def header_text(file: BinaryIO) -> str:
    """As much of the start as a header may take."""
    text = ""
    for lines, _ in text_blocks(file):
        text += lines
        if len(text) >= MAX_HEADER_CHARS:
            break
    return text


def _check_line_lengths(text: str) -> None:
    at = 0
    while len(text) - at > MAX_LINE_CHARS:
        at = text.rfind("\n", at, at + MAX_LINE_CHARS + 1) + 1
        if not at:
            raise UserError(
                f"a line is over {MAX_LINE_CHARS:,} characters long; "
                "export the capture as VCD, CSV or a sigrok .sr file"
            )
