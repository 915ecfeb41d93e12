"""Writes a TMS file, a frame at a time. docs/architecture.md describes the format."""

import struct
from collections.abc import Iterable
from typing import BinaryIO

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
_LONGEST_GAP = 0xFFFF
# A key frame comes once a board would need this long to get from the last one to the present frame.
# That is counted in pieces to decompress, so a show that changes little has few.
_FRAMES_OF_WORK, _MIN_WORK, _WORK_OF_A_FRAME = 40, 160, 1 / 16


class _Records:
    def __init__(self, file: BinaryIO) -> None:
        self._file, self._place = file, 0

    def add(self, place: int, size: int, block: bytes = b"") -> None:
        while place - self._place > _LONGEST_GAP:
            self.add(self._place + _LONGEST_GAP, 0)
        self._file.write(_RECORD_HEAD.pack(place - self._place, size) + block)
        self._place = place


def write_tms(
    file: BinaryIO, frames: Iterable[bytes], pixels: int, width: int, step_ms: int, source_crc: int
) -> None:
    """Each frame has `width` channels for each pixel."""
    starts = range(0, pixels * width, PIECE_BYTES)
    most_work = max(_FRAMES_OF_WORK * len(starts), _MIN_WORK)
    file.seek(struct.calcsize(SEQUENCE_HEADER))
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
