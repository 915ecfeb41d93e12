"""Inflates the modules of an archive. The tools' archive.py has its format.

A Pico W's flash cannot hold two plain packages. So a new one is tried with its modules compressed,
which costs time and RAM at each import, and is unpacked when the old one has gone.
"""

import os
from struct import pack, unpack_from

if False:
    from collections.abc import Iterator
    from typing import Any

_ZLIB_START = b"\x28"  # with a window of 1 kB. A module with a smaller one is packed for good.
_PIECE_BYTES = 1024


def unpack(path: str, draft: str) -> None:
    """With no room for that in the flash or in RAM, the archive stays as it is, and still works."""
    try:
        with open(path, "rb") as file, open(draft, "wb") as plain:
            index = file.read(unpack_from("<I", file.read(4))[0])
            numbers = unpack_from("<%dI" % (len(index) // 4), index)
            keys = [numbers[at] for at in range(0, len(numbers), 2)]
            starts = [numbers[at] for at in range(1, len(numbers), 2)] + [os.stat(path)[6]]
            _write(plain, file, keys, starts)
        os.rename(draft, path)
    except (OSError, MemoryError):
        pass


def _write(plain: "Any", file: "Any", keys: "list[int]", starts: "list[int]") -> None:
    """It inflates all twice, since to write the index last would copy the whole file."""
    plain.write(pack("<I", 8 * len(keys)))
    offset = starts[0]
    for at, key in enumerate(keys):
        plain.write(pack("<II", key, offset))
        offset += sum(map(len, _pieces(file, starts[at], starts[at + 1])))
    for at in range(len(keys)):
        for piece in _pieces(file, starts[at], starts[at + 1]):
            plain.write(piece)


def _pieces(file: "Any", start: int, end: int) -> "Iterator[bytes]":
    file.seek(start)
    size = file.read(1)
    yield size + file.read(size[0])  # the modules that it needs
    start = file.tell()
    is_packed = start < end and file.read(1) == _ZLIB_START
    file.seek(start)
    if is_packed:
        stream = __import__("deflate").DeflateIO(file)
        while piece := stream.read(_PIECE_BYTES):
            yield piece
    else:
        for at in range(start, end, _PIECE_BYTES):
            yield file.read(min(_PIECE_BYTES, end - at))
