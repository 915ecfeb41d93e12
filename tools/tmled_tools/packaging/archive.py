"""Many .mpy files as one, since MicroPython's file system gives each its own 4 kB blocks.

The file has the size of its index, the index, and the modules. An entry of the index is the CRC-32
of a module's path, and its offset in the file. Each number has four bytes, the lowest first.
on_board.py reads it, and the two are always installed together.
"""

import struct
from binascii import crc32
from collections.abc import Mapping
from itertools import accumulate

_NUMBER = struct.Struct("<I")


def archive(modules: Mapping[str, bytes]) -> bytes:
    """`modules` has each by its path in the package, such as "/controller.mpy"."""
    keys = [_NUMBER.pack(crc32(path.encode())) for path in modules]
    index_bytes = 2 * _NUMBER.size * len(keys)
    offsets = accumulate(map(len, modules.values()), initial=_NUMBER.size + index_bytes)
    index = b"".join(key + _NUMBER.pack(at) for key, at in zip(keys, offsets, strict=False))
    for path, key in zip(modules, keys, strict=True):
        if index.count(key) > 1:
            raise ValueError(f"the archive's index would mistake {path} for another; rename it")
    return _NUMBER.pack(index_bytes) + index + b"".join(modules.values())
