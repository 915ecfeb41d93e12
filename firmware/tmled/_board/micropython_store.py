"""Saved state on MicroPython: a file."""

from tmled._board.files import replace_file

_MAX_BYTES = 1024


class StateStore:
    def __init__(self, path: str) -> None:
        self._path = path

    def load(self) -> "bytes | None":
        try:
            with open(self._path, "rb") as file:
                return file.read(_MAX_BYTES)
        except OSError:
            return None

    def save(self, data: bytes) -> None:
        replace_file(self._path, data)
