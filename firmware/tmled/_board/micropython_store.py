"""Saved state on MicroPython: a file."""

from tmled._board.files import read_file, replace_file

_MAX_BYTES = 8192


class StateStore:
    def __init__(self, path: str) -> None:
        self._path = path

    def load(self) -> "bytes | None":
        try:
            return read_file(self._path, _MAX_BYTES)
        except OSError:
            return None

    def save(self, data: bytes) -> None:
        replace_file(self._path, data)
