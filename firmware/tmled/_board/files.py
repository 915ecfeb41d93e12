"""What the runtimes' `os` lacks."""

import os

FROM_THE_END = 2  # for seek()


def replace_file(path: str, data: bytes) -> None:
    """Whole, or not at all."""
    with open(path + ".new", "wb") as file:
        file.write(data)
    # On littlefs a rename is atomic, and replaces what is there. Windows needs replace().
    getattr(os, "replace", os.rename)(path + ".new", path)
