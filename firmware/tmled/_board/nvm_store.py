"""Saved state on CircuitPython."""

from binascii import crc32

import microcontroller

if False:
    from typing import Any

_ERASED = b"\xff"


class StateStore:
    """A log in `microcontroller.nvm`, since the drive is read-only to code.

    Each entry is a line: a CRC-32 in hexadecimal, then the data. The last good one counts. Writing
    over erased bytes needs no erase, so the sector is erased only when the log is full.
    """

    def __init__(self, path: str) -> None:
        self._nvm: Any = microcontroller.nvm

    def load(self) -> "bytes | None":
        log = self._log()
        end = len(log)
        while end > 0:
            start = log.rfind(b"\n", 0, end) + 1
            data = log[start + 8 : end]
            if data and log[start : start + 8] == _checksum(data):
                return data
            end = start - 1
        return None

    def save(self, data: bytes) -> None:
        # With a line end on both sides, an entry that is cut short spoils neither neighbour.
        entry = b"\n" + _checksum(data) + data + b"\n"
        end, size = len(self._log()), len(self._nvm)
        if end + len(entry) <= size:
            self._nvm[end : end + len(entry)] = entry
        else:
            self._nvm[:] = entry + _ERASED * (size - len(entry))

    def _log(self) -> bytes:
        return bytes(self._nvm[:]).rstrip(_ERASED)


def _checksum(data: bytes) -> bytes:
    return ("%08x" % crc32(data)).encode()
