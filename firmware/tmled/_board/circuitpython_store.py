"""Saved state on CircuitPython: a log in `microcontroller.nvm`, since the drive is read-only.

Each entry is a line: a CRC-32 in hexadecimal, then the data. The last good one counts. Writing
over erased bytes needs no erase, so the sector is erased only when the log is full.
"""

from binascii import crc32

import microcontroller

if False:
    from collections.abc import Callable

_ERASED = b"\xff"
_CHECKSUM_BYTES = 8
_PIECE_BYTES = 128  # the log is read in pieces, since a used heap may have no 4 kB in one


class StateStore:
    def __init__(self, path: str) -> None:
        if microcontroller.nvm is None:
            raise OSError("this CircuitPython has no nvm")
        self._nvm = microcontroller.nvm

    def load(self) -> "bytes | None":
        end = self._log_end()
        while end > 0:
            start = self._search_back(end, lambda piece: piece.rfind(b"\n") + 1)
            line = bytes(self._nvm[start:end])
            data = line[_CHECKSUM_BYTES:]
            if data and line.startswith(_checksum(data)):
                return data
            end = start - 1
        return None

    def save(self, data: bytes) -> None:
        # With a line end on both sides, an entry that is cut short spoils neither neighbour.
        entry = b"\n" + _checksum(data) + data + b"\n"
        end, size = self._log_end(), len(self._nvm)
        if end + len(entry) <= size:
            self._nvm[end : end + len(entry)] = entry
        else:
            self._nvm[:] = entry + _ERASED * (size - len(entry))

    def _log_end(self) -> int:
        return self._search_back(len(self._nvm), lambda piece: len(piece.rstrip(_ERASED)))

    def _search_back(self, end: int, find: "Callable[[bytes], int]") -> int:
        """The last place up to `end` that `find` gives in a piece, where 0 means none."""
        while end:
            start = max(end - _PIECE_BYTES, 0)
            found = find(bytes(self._nvm[start:end]))
            if found:
                return start + found
            end = start
        return 0


def _checksum(data: bytes) -> bytes:
    return ("%08x" % crc32(data)).encode()
