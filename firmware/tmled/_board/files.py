"""Writes a file whole or not at all."""

import os


def replace_file(path: str, data: bytes) -> None:
    with open(path + ".new", "wb") as file:
        file.write(data)
    # On littlefs a rename is atomic, and replaces what is there. Windows needs replace().
    getattr(os, "replace", os.rename)(path + ".new", path)
