"""What the runtimes' `os` lacks."""

import os

if False:
    from typing import Any

FROM_THE_END = 2  # for seek()
_OPEN_FILE_BYTES = 1152  # that MicroPython allocates in one piece

_reserve: "list[bytearray]" = []


def reserve_room_for_a_file() -> None:
    """For open_file(), on a heap whose free RAM may come to be in small pieces."""
    if not _reserve:
        _reserve.append(bytearray(_OPEN_FILE_BYTES))


def open_file(path: str, mode: str) -> "Any":
    try:
        return open(path, mode)
    except MemoryError:
        _reserve.clear()
        return open(path, mode)


def exists(path: str) -> bool:
    try:
        return bool(os.stat(path))
    except OSError:
        return False


def folder_of(path: str) -> str:
    """With its closing slash, or empty."""
    return path[: max(path.rfind("/"), path.rfind("\\")) + 1]


def read_file(path: str, max_bytes: int) -> bytes:
    """It raises ValueError for a longer one. read() alone would allocate all that it may read."""
    with open(path, "rb") as file:
        size = file.seek(0, FROM_THE_END)
        if size > max_bytes:
            raise ValueError("it is at most %d bytes, got %d; shorten it" % (max_bytes, size))
        file.seek(0)
        return file.read(size)


def replace_file(path: str, *pieces: bytes) -> None:
    """Whole, or not at all."""
    with open_file(path + ".new", "wb") as file:
        for piece in pieces:
            file.write(piece)
    # On littlefs a rename is atomic, and replaces what is there. Windows needs replace().
    getattr(os, "replace", os.rename)(path + ".new", path)
