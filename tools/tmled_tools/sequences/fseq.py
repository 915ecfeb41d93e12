"""Reads FSEQ 1 and 2, a frame at a time. FPP's docs/FSEQ_Sequence_File_Format.txt has them."""

import os
import struct
import zlib
from collections.abc import Callable, Iterator
from typing import BinaryIO, NamedTuple

import zstandard

from tmled._features.sequences.file_format import MAX_SEQUENCE_FRAMES

FSEQ_STARTS = b"PSEQ", b"FSEQ"
MAX_CHANNELS = 1 << 24  # in a frame. A sparse range can name no more.
MAX_RAW_BYTES = 100_000_000_000  # of all frames, which take some minutes to read
# The offset of the data, the minor and major version, the channels, the frames and a frame's ms.
_HEADER = struct.Struct("<4xHBB2xIIBx")
_VERSION_2 = struct.Struct("<BBB9x")  # the compression, the blocks and the ranges
_BLOCK = struct.Struct("<II")
_RANGE_BYTES = 6
_CHUNK_BYTES = 1 << 16


class FseqError(Exception):
    """The text says what is wrong with the file."""


class _Block(NamedTuple):
    offset: int
    frames: int


def _raw_chunks(file: BinaryIO) -> Iterator[bytes]:
    return iter(lambda: file.read(_CHUNK_BYTES), b"")


def _zstd_chunks(file: BinaryIO) -> Iterator[bytes]:
    return iter(zstandard.ZstdDecompressor().read_to_iter(file, write_size=_CHUNK_BYTES))


def _zlib_chunks(file: BinaryIO) -> Iterator[bytes]:
    stream = zlib.decompressobj()
    while not stream.eof:
        data = stream.unconsumed_tail or file.read(_CHUNK_BYTES)
        yield (chunk := stream.decompress(data, _CHUNK_BYTES))
        if not (data or chunk):
            return


_READERS: tuple[Callable[[BinaryIO], Iterator[bytes]], ...] = (
    _raw_chunks,
    _zstd_chunks,
    _zlib_chunks,
)


class Fseq:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        if file.read(len(FSEQ_STARTS[0])) not in FSEQ_STARTS:
            raise FseqError(
                "it is no FSEQ file; xLights saves one beside each .xsq that it renders"
            )
        size_bytes = file.seek(0, os.SEEK_END)
        file.seek(0)
        data_at, _, version, self._width, self.frames, self.step_ms = self._unpack(_HEADER)
        if version not in (1, 2):
            raise FseqError(f"it is of version {version}; have xLights save version 2")
        self._check_size()
        self._read_chunks = _READERS[0]
        self.ranges = [range(self._width)]  # the channels that it has, counted from 0
        self._blocks, end = [_Block(data_at, self.frames)], data_at + self.frames * self._width
        if version == 2:
            end = self._read_tables(data_at) or end
        if file.tell() > data_at:
            raise _damaged("its header runs into its frames")
        if end > size_bytes:
            raise FseqError(f"it is cut short, at {size_bytes:,} of {end:,} bytes; copy it again")

    def read(self, channels: range) -> Iterator[bytes]:
        """Those channels of each frame. One that the file lacks is 0."""
        copies, stored_at = [], 0
        for stored in self.ranges:
            if both := overlap(stored, channels):
                source, target = stored_at + both.start - stored.start, both.start - channels.start
                copies.append(
                    (slice(target, target + len(both)), slice(source, source + len(both)))
                )
            stored_at += len(stored)
        wanted = bytearray(len(channels))
        for block in self._blocks:
            for frame in self._frames_of(block):
                for target_part, source_part in copies:
                    wanted[target_part] = frame[source_part]
                yield bytes(wanted)

    def _unpack(self, layout: struct.Struct) -> tuple[int, ...]:
        return layout.unpack(self._read(layout.size))

    def _read(self, size_bytes: int) -> bytes:
        if len(data := self._file.read(size_bytes)) < size_bytes:
            raise FseqError("it is cut short, in its header; copy it again")
        return data

    def _check_size(self) -> None:
        for what, count, most in (
            ("frames", self.frames, MAX_SEQUENCE_FRAMES),
            ("channels", self._width, MAX_CHANNELS),
            ("bytes once it is decompressed", self.frames * self._width, MAX_RAW_BYTES),
        ):
            if not 0 < count <= most:
                raise FseqError(
                    f"it has {count:,} {what}, and may have 1 to {most:,}; "
                    + ("export a part of it" if count else "render and save it again")
                )
        if not self.step_ms:
            raise _damaged("its frames last 0 ms")

    def _read_tables(self, data_at: int) -> int:
        """Returns where its compressed blocks end, or 0 if it is not compressed."""
        mixed, low_count, range_count = self._unpack(_VERSION_2)
        compression, block_count = mixed & 0xF, mixed >> 4 << 8 | low_count
        if compression >= len(_READERS):
            raise FseqError(f"it has the unknown compression {compression}; have xLights use zstd")
        listed = [self._unpack(_BLOCK) for _ in range(block_count)]
        if range_count:
            self.ranges = [_range_in(self._read(_RANGE_BYTES)) for _ in range(range_count)]
            if sum(map(len, self.ranges)) > self._width:
                raise _damaged("its sparse ranges have more channels than its frames")
        if not compression:
            return 0
        listed = [(first, size) for first, size in listed if size]
        firsts = [first for first, _ in listed] + [self.frames]
        if firsts[0] or firsts != sorted(firsts):
            raise _damaged("its blocks do not have all frames in order")
        self._read_chunks, self._blocks = _READERS[compression], []
        for (first, size), following in zip(listed, firsts[1:], strict=True):
            self._blocks.append(_Block(data_at, following - first))
            data_at += size
        return data_at

    def _frames_of(self, block: _Block) -> Iterator[bytearray]:
        self._file.seek(block.offset)
        chunks, waiting = self._read_chunks(self._file), bytearray()
        try:
            for _ in range(block.frames):
                while len(waiting) < self._width:
                    if (chunk := next(chunks, None)) is None:
                        raise _damaged(f"the block at byte {block.offset:,} has too few frames")
                    waiting += chunk
                yield waiting[: self._width]
                del waiting[: self._width]
            # This also comes to the block's checksum, if it has one.
            if self._read_chunks is not _raw_chunks and (waiting or any(chunks)):
                raise _damaged(f"the block at byte {block.offset:,} has too many frames")
        except (zstandard.ZstdError, zlib.error) as error:
            raise _damaged(f"the block at byte {block.offset:,} gives: {error}") from error


def overlap(one: range, other: range) -> range:
    return range(max(one.start, other.start), min(one.stop, other.stop))


def _range_in(entry: bytes) -> range:
    start, count = int.from_bytes(entry[:3], "little"), int.from_bytes(entry[3:], "little")
    return range(start, start + count)


def _damaged(reason: str) -> FseqError:
    return FseqError(f"it is damaged ({reason}); render and save it again")
