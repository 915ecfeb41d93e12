"""Many .mpy files as one, since MicroPython's file system gives each its own 4 kB blocks.

The file has the size of its index, the index, and the modules. An entry of the index is the CRC-32
of a module's path, and its offset in the file. Each number has four bytes, the lowest first.
Before each module come the names of those that it needs, with spaces, after a byte for their size.
A module may be a zlib stream, whose window tells whether it is to stay one.
on_board.py reads it, and the two are always installed together.
"""

import struct
import zlib
from binascii import crc32
from collections.abc import Iterable, Mapping
from itertools import accumulate, chain, pairwise

_NUMBER = struct.Struct("<I")
# A board has to allocate the window at each import.
FOR_AN_UPDATE, FOR_GOOD = 10, 9
_MPY_START = ord("M")


def archive(modules: Mapping[str, bytes], needs: Mapping[str, list[str]]) -> bytes:
    """Both have each module by its path in the package, such as "/controller.mpy"."""
    keys = list(map(_key_of, modules))
    heads = {path: " ".join(needs.get(path, ())).encode() for path in modules}
    archived = _joined(
        keys, [bytes([len(head)]) + head + modules[path] for path, head in heads.items()]
    )
    index = archived[_NUMBER.size :][: 2 * _NUMBER.size * len(keys)]
    for path, key in zip(modules, keys, strict=True):
        if index.count(_NUMBER.pack(key)) > 1:
            raise ValueError(f"the archive's index would mistake {path} for another; rename it")
    return archived


def without(archived: bytes, paths: Iterable[str]) -> bytes:
    unwanted = set(map(_key_of, paths))
    kept = {key: entry for key, entry in _entries(archived).items() if key not in unwanted}
    return _joined(list(kept), list(kept.values()))


def packed(archived: bytes, plain_paths: Iterable[str], window_bits: int = FOR_AN_UPDATE) -> bytes:
    """With all but those compressed. The board's unpacking.py undoes what is for an update."""
    entries, plain = _entries(archived), set(map(_key_of, plain_paths))
    for key in entries.keys() - plain:
        start = 1 + entries[key][0]
        if entries[key][start] == _MPY_START:
            module = zlib.compress(entries[key][start:], zlib.Z_BEST_COMPRESSION, window_bits)
            entries[key] = entries[key][:start] + module
    return _joined(list(entries), list(entries.values()))


def _entries(archived: bytes) -> dict[int, bytes]:
    (index_bytes,) = _NUMBER.unpack_from(archived)
    index = dict(struct.iter_unpack("<II", archived[_NUMBER.size : _NUMBER.size + index_bytes]))
    spans = zip(index, pairwise([*index.values(), len(archived)]), strict=True)
    return {key: archived[start:end] for key, (start, end) in spans}


def _key_of(path: str) -> int:
    return crc32(path.encode())


def _joined(keys: list[int], modules: list[bytes]) -> bytes:
    index_bytes = 2 * _NUMBER.size * len(keys)
    offsets = accumulate(map(len, modules), initial=_NUMBER.size + index_bytes)
    index = b"".join(map(_NUMBER.pack, chain(*zip(keys, offsets, strict=False))))
    return _NUMBER.pack(index_bytes) + index + b"".join(modules)
