"""Reads a TMS file's frames into a few small buffers, whatever its length."""

from array import array
from struct import calcsize, unpack

from tmled._base.runtime import off_heap
from tmled._board.clock import between, ticks_ms
from tmled._board.files import FROM_THE_END
from tmled._features.sequences.file_format import (
    INDEX_ENTRY_BYTES,
    KEY_FRAME,
    MAX_BLOCK_BYTES,
    MAX_SEQUENCE_FRAMES,
    MAX_SEQUENCE_PIXELS,
    MAX_STEP_MS,
    PIECE_BYTES,
    RECORD_HEAD_BYTES,
    SEQUENCE_HEADER,
    SEQUENCE_MAGIC,
    SEQUENCE_VERSION,
)
from tmled._kernels.buffers import EVERYTHING, Eraser
from tmled._kernels.lz4 import decompress

if False:
    from typing import Any

_DAMAGED = "it is damaged or cut short; make it again with `tmled sequence`"
_NEAR_FRAMES = 3  # to a frame that is further on, a key frame may be the shorter way
_MAX_SEEK_MS = 40  # in one call, so that a board which cannot keep up still shows frames


class FrameBuffers:
    """One frame, in pieces, and the room to decompress a piece."""

    def __init__(self, frame_bytes: int) -> None:
        self.pieces: list[bytearray] = []
        self.spare = bytearray(PIECE_BYTES)
        self.block = bytearray(MAX_BLOCK_BYTES + RECORD_HEAD_BYTES)
        self._eraser = Eraser(PIECE_BYTES)
        self.grow(frame_bytes)

    def grow(self, frame_bytes: int) -> None:
        while len(self.pieces) * PIECE_BYTES < frame_bytes:
            self.pieces.append(bytearray(PIECE_BYTES))

    def erase(self) -> None:
        for piece in self.pieces:
            self._eraser.erase(piece)


class SequenceFile:
    """Its methods raise a ValueError for a fault in the file, and an OSError if it is gone."""

    frame = -1  # that is in the buffers
    _next_key_frame = 0  # as of the last look at the index, which is slow on a card

    def __init__(self, file: "Any", name: str, buffers: FrameBuffers) -> None:
        """It takes `file` over. It leaves the buffers alone until the first seek()."""
        self._file, self.name = file, name
        self._buffers, self._entry = buffers, array("I", bytes(INDEX_ENTRY_BYTES))
        self._takes_a_count = not hasattr(file, "raw")  # as CPython's readinto() does not
        try:
            self._read_header()
        except Exception:
            self.close()
            raise
        self.pass_ms = self.frames * self.step_ms
        self.frame_bytes = self.pixels * self.width
        self._frame_pieces = -(-self.frame_bytes // PIECE_BYTES)
        # Of the next record. Its place is counted in pieces, from the start of the sequence.
        self._place = self._size = 0

    def seek(self, frame: int) -> None:
        """Brings the buffers to that frame, or as near to it as it can in a short time."""
        started_ms = ticks_ms()
        is_far = frame > self.frame + _NEAR_FRAMES and frame >= self._next_key_frame
        if is_far or not 0 <= self.frame <= frame:
            self._go_to_key_frame(frame)
        while self.frame < frame:
            self._read_frame()
            if between(started_ms, ticks_ms()) > _MAX_SEEK_MS:
                break

    def close(self) -> None:
        self._file.close()

    def _read_header(self) -> None:
        header = self._file.read(calcsize(SEQUENCE_HEADER))
        if not header.startswith(SEQUENCE_MAGIC):
            raise ValueError("it is not in tmled's format; convert it with `tmled sequence`")
        if len(header) < calcsize(SEQUENCE_HEADER):
            raise ValueError(_DAMAGED)
        fields = unpack(SEQUENCE_HEADER, header)
        version, self.width, self.step_ms, self.pixels, self.frames = fields[1:6]
        self._key_frames, self._index_at, self.source_crc = fields[6:]
        if version > SEQUENCE_VERSION:
            raise ValueError("it is of version %d, from a newer tmled; update this one" % version)
        size = self._file.seek(0, FROM_THE_END)
        if not (
            self.width in (len("RGB"), len("RGBW"))
            and 0 < self.step_ms <= MAX_STEP_MS
            and 0 < self.pixels <= MAX_SEQUENCE_PIXELS
            and 0 < self._key_frames <= self.frames <= MAX_SEQUENCE_FRAMES
            and size == self._index_at + INDEX_ENTRY_BYTES * self._key_frames
        ):
            raise ValueError(_DAMAGED)

    @off_heap
    def _go_to_key_frame(self, frame: int) -> None:
        """The last one up to that frame, unless the present frame lies between the two."""
        resume_at, entry = self._file.tell(), self._entry
        low, high = 0, self._key_frames - 1
        self._next_key_frame = self.frames
        while low < high:
            middle = low + high + 1 >> 1
            self._read_entry(middle)
            if entry[0] <= frame:
                low = middle
            else:
                high, self._next_key_frame = middle - 1, entry[0]
        self._read_entry(low)
        if entry[0] <= self.frame <= frame:
            self._file.seek(resume_at)
            return
        if entry[0] > frame or entry[1] > self._index_at:
            raise ValueError(_DAMAGED)
        self._file.seek(entry[1])
        self._place, self._size = entry[0] * self._frame_pieces, KEY_FRAME
        self.frame = entry[0] - 1

    def _read_entry(self, number: int) -> None:
        self._file.seek(self._index_at + INDEX_ENTRY_BYTES * number)
        self._file.readinto(self._entry)

    def _read_frame(self) -> None:
        self.frame += 1
        first = self.frame * self._frame_pieces
        records_left = self._frame_pieces + 1  # so that a damaged file cannot keep it here
        while self._place < first + self._frame_pieces:
            if not records_left:
                raise ValueError(_DAMAGED)
            records_left -= 1
            self._read_record(self._place - first)

    @off_heap
    def _read_record(self, number: int) -> None:
        """Its block, which is for the piece with that number, and the head of the next record."""
        buffers, size = self._buffers, self._size
        if size == KEY_FRAME:
            buffers.erase()
            size = 0
        block, count = buffers.block, size + RECORD_HEAD_BYTES
        if size > MAX_BLOCK_BYTES or self._read(count) != count:
            raise ValueError(_DAMAGED)
        if size and number < len(buffers.pieces):
            piece, spare = buffers.pieces[number], buffers.spare
            piece_bytes = min(self.frame_bytes - number * PIECE_BYTES, PIECE_BYTES)
            spare[EVERYTHING] = piece
            if not decompress(piece, block, size, spare, piece_bytes):
                raise ValueError(_DAMAGED)
        self._place += block[size] | block[size + 1] << 8
        self._size = block[size + 2] | block[size + 3] << 8

    def _read(self, count: int) -> int:
        block = self._buffers.block
        if self._takes_a_count:  # which allocates nothing
            return self._file.readinto(block, count)
        return self._file.readinto(memoryview(block)[:count])
