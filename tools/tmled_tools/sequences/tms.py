"""Writes a TMS file frame by frame, and checks one. docs/architecture.md describes the format."""

import struct
from binascii import crc32
from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import BinaryIO, NamedTuple

import lz4.block

from tmled._features.sequences.file_format import (
    KEY_FRAME,
    MAX_SEQUENCE_BYTES,
    PIECE_BYTES,
    SEQUENCE_HEADER,
    SEQUENCE_MAGIC,
    SEQUENCE_VERSION,
)
from tmled_tools.common.project import UserError

SEQUENCE_START = SEQUENCE_MAGIC + bytes([SEQUENCE_VERSION])
_RECORD_HEAD, _INDEX_ENTRY = struct.Struct("<HH"), struct.Struct("<II")
# The header's end, which a board does not read: the CRC-32 of all that follows, and an Origin.
_NOTES, _NOTES_AT = struct.Struct("<II?3x"), struct.calcsize(SEQUENCE_HEADER)
_CHUNK_BYTES = 1 << 20
_LONGEST_GAP = 0xFFFF
# A key frame comes once a board would need this long to get from the last one to the present frame.
# That is counted in pieces to decompress, so a show that changes little has few.
_FRAMES_OF_WORK, _MIN_WORK, _WORK_OF_A_FRAME = 40, 160, 1 / 16


class Origin(NamedTuple):
    """How the channels were taken from the FSEQ file."""

    first_channel: int = 0
    is_in_rows: bool = False


class _Records:
    def __init__(self, file: BinaryIO) -> None:
        self._file, self._place, self.crc = file, 0, 0

    def add(self, place: int, size: int, block: bytes = b"") -> None:
        while place - self._place > _LONGEST_GAP:
            self.add(self._place + _LONGEST_GAP, 0)
        record = _RECORD_HEAD.pack(place - self._place, size) + block
        self._file.write(record)
        self._place, self.crc = place, crc32(record, self.crc)


def write_tms(
    file: BinaryIO,
    frames: Iterable[bytes],
    pixels: int,
    width: int,
    step_ms: int,
    source_crc: int,
    origin: Origin = Origin(),  # noqa: B008
) -> None:
    """Each frame has `width` channels for each pixel."""
    starts = range(0, pixels * width, PIECE_BYTES)
    most_work = max(_FRAMES_OF_WORK * len(starts), _MIN_WORK)
    file.seek(_NOTES_AT + _NOTES.size)
    records, index = _Records(file), bytearray()
    work, count, before = float(most_work), 0, b""
    for frame in frames:
        if work >= most_work:
            records.add(count * len(starts), KEY_FRAME)
            index += _INDEX_ENTRY.pack(count, file.tell())
            work, before = 0, bytes(len(frame))
        for place, at in enumerate(starts, count * len(starts)):
            new, old = frame[at : at + PIECE_BYTES], before[at : at + PIECE_BYTES]
            if new != old:
                block = lz4.block.compress(new, "high_compression", store_size=False, dict=old)
                records.add(place, len(block), block)
                work += 1
        work, count, before = work + _WORK_OF_A_FRAME, count + 1, frame
        if file.tell() + len(index) > MAX_SEQUENCE_BYTES:
            raise UserError(
                f"the result would be over {MAX_SEQUENCE_BYTES // 10**6:,} MB; export it in parts"
            )
    records.add(count * len(starts), KEY_FRAME)  # which ends the last frame
    sizes = pixels, count, len(index) // _INDEX_ENTRY.size, file.tell()
    file.write(index)
    file.seek(0)
    start = SEQUENCE_MAGIC, SEQUENCE_VERSION, width, step_ms
    file.write(struct.pack(SEQUENCE_HEADER, *start, *sizes, source_crc))
    file.write(_NOTES.pack(crc32(index, records.crc), *origin))


def checked_origin(path: Path) -> Origin:
    """It reads the whole file, and raises a ValueError if any of that has changed."""
    with path.open("rb") as file:
        file.seek(_NOTES_AT)
        notes, crc = file.read(_NOTES.size), 0
        for chunk in iter(partial(file.read, _CHUNK_BYTES), b""):
            crc = crc32(chunk, crc)
    wanted_crc, *origin = _NOTES.unpack(notes.ljust(_NOTES.size))
    if crc != wanted_crc:
        raise ValueError("it is damaged; make it again with `tmled sequence`")
    return Origin(*origin)


def source_crc_in(path: Path) -> int:
    """Of a file that starts as a TMS file does."""
    with path.open("rb") as file:
        return struct.unpack(SEQUENCE_HEADER, file.read(_NOTES_AT).ljust(_NOTES_AT))[-1]
