"""Ways to copy and clear bytes that allocate nothing, on every runtime."""

from struct import pack_into

if False:
    from tmled._base.types import Buffer, Bytes


class Slicer:
    """MicroPython has no slice() to call, and a slice that is written out may be allocated."""

    def __getitem__(self, key: slice) -> slice:
        return key


EVERYTHING = Slicer()[:]


def store(buf: "Buffer", start: int, data: "Bytes") -> None:
    """Copies a few bytes. A slice assignment would move all the bytes after them as well."""
    for byte in data:
        buf[start] = byte
        start += 1


class Eraser:
    """Zeroes `size` bytes in C, by packing an empty string into a field of that size."""

    def __init__(self, size: int) -> None:
        self._field = "%ds" % size

    def erase(self, buf: "Buffer") -> None:
        pack_into(self._field, buf, 0, b"")
