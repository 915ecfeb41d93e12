"""Reads a text file in blocks, whatever its encoding and line ends."""

import codecs
import io
from collections.abc import Iterator
from typing import BinaryIO

import chardet

from tmled_tools.common.project import UserError

BLOCK_CHARS = 1 << 18
MAX_LINE_CHARS = 1 << 16
MAX_HEADER_CHARS = 1 << 20

# A capture is nearly all digits, which is too little text to tell one code page from another: a
# lone "µ" passes for Thai. Only names and comments hold more than ASCII, so no value depends on it.
_ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")
_NOT_TEXT = "it is not text; export the capture as VCD, CSV or a sigrok .sr file"


def text_blocks(file: BinaryIO) -> Iterator[tuple[str, float]]:
    """Whole lines that each end in a line feed, and the share of the file read so far."""
    size = file.seek(0, io.SEEK_END)
    file.seek(0)
    encoding = chardet.detect(file.read(MAX_HEADER_CHARS), include_encodings=_ENCODINGS)["encoding"]
    if encoding is None:
        raise UserError(_NOT_TEXT)
    decoder = io.IncrementalNewlineDecoder(
        codecs.getincrementaldecoder(encoding)("replace"), translate=True
    )
    file.seek(0)
    rest = ""
    while data := file.read(BLOCK_CHARS):
        text = rest + decoder.decode(data)
        if "\0" in text:
            raise UserError(_NOT_TEXT)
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
