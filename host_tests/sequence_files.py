"""FSEQ files as FPP's documentation describes them, and TMS files from plain frames."""

import struct
import zlib
from binascii import crc32

import zstandard

from tmled_tools.sequences.tms import write_tms

RAW, ZSTD, ZLIB = range(3)
# As xLights has it: no size in a frame's header, so that only a streaming decoder can read it.
_COMPRESSORS = {
    ZSTD: zstandard.ZstdCompressor(write_content_size=False).compress,
    ZLIB: zlib.compress,
}
_PRODUCER = b"\x0c\x00spxLights\0"


def fseq(frames, *, version=2, compression=ZSTD, ranges=(), block_frames=7, step_ms=25):
    """Each of `ranges` is a first channel from 0, and a count. The frames then have only those."""
    tables, data = b"", b"".join(frames)
    if version == 1:
        rest = bytes(4) + b"\1\2\0\0"
    else:
        firsts = range(0, len(frames), block_frames) if compression else ()
        blocks = [
            _COMPRESSORS[compression](b"".join(frames[at : at + block_frames])) for at in firsts
        ]
        entries = [*zip(firsts, map(len, blocks), strict=True), *[(0, 0)] * (2 * bool(blocks))]
        rest = bytes(
            [compression | len(entries) >> 8 << 4, len(entries) & 255, len(ranges)]
        ) + bytes(9)
        tables = b"".join(struct.pack("<II", *entry) for entry in entries)
        tables += b"".join(each.to_bytes(3, "little") for entry in ranges for each in entry)
        data = b"".join(blocks) or data
    header_bytes = 20 + len(rest) + len(tables)
    data_at = header_bytes + len(_PRODUCER) + 3  # with padding
    sizes = data_at, 2 * (version == 2), version, header_bytes, len(frames[0]), len(frames), step_ms
    header = b"PSEQ" + struct.pack("<HBBHIIBx", *sizes) + rest + tables + _PRODUCER
    return header.ljust(data_at, b"\0") + data


def write_sequence(path, frames, *, width=3, step_ms=50, source="song.fseq"):
    with path.open("wb") as file:
        write_tms(file, frames, len(frames[0]) // width, width, step_ms, crc32(source.encode()))


def counting(frames, pixels, width=3, blue=0):
    """Each pixel has its frame's number in red, and its own in green."""
    return [
        b"".join(bytes([number % 256, at % 256, blue, 7][:width]) for at in range(pixels))
        for number in range(1, frames + 1)
    ]
