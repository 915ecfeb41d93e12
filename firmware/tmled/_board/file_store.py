"""Saved state on MicroPython: a file, which is replaced whole or not at all."""

import os


class StateStore:
    def __init__(self, path: str) -> None:
        self._path = path

    def load(self) -> "bytes | None":
        try:
            with open(self._path, "rb") as file:
                return file.read(1024)
        except OSError:
            return None

    def save(self, data: bytes) -> None:
        with open(self._path + ".new", "wb") as file:
            file.write(data)
        # On littlefs a rename is atomic, and replaces what is there. Windows needs replace().
        getattr(os, "replace", os.rename)(self._path + ".new", self._path)
