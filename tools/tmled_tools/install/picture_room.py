"""Whether a show's pictures fit in a board's flash, and what to say if they do not."""

import re
from collections.abc import Collection, Mapping
from pathlib import Path

from littlefs import LittleFSError

from tmled_tools.common.project import board_data
from tmled_tools.install.film import FILE_START
from tmled_tools.install.show import show_files
from tmled_tools.install.target import Target
from tmled_tools.packaging.package import compiled_package, linked_package
from tmled_tools.sim.filesystems import BLOCK_BYTES, used_bytes

BLOCK_DATA_BYTES = BLOCK_BYTES - 8  # littlefs has two pointers in the average block
MIN_BLOCKS = 2  # of a littlefs
FAT_TABLES_BYTES = 24_000  # on a CIRCUITPY drive of 1 MB, with its root folder
MAX_PACKAGE_SHARE = 0.6  # of a board's file system
SAVED_PRESETS = "tmled.web"


def overflow(files: Mapping[str, bytes], runtime: str, free_bytes: int, place: str) -> str | None:
    """In words. None if all `files` fit, and if they would not even without their pictures."""
    pictures = pictures_in(files)
    if not pictures or _bytes_left(files, runtime, free_bytes) is not None:
        return None
    others = {name: data for name, data in files.items() if name not in pictures}
    left_bytes = _bytes_left(others, runtime, free_bytes)
    if left_bytes is None:
        return None
    # Each picture may leave its last block all but empty.
    room_bytes = max(left_bytes // BLOCK_BYTES - len(pictures), 0) * BLOCK_DATA_BYTES
    sizes = ", ".join(f"{name} has {size:,}" for name, size in pictures.items())
    return (
        f"the pictures take {sum(pictures.values()):,} bytes ({sizes}), and {place} has room for "
        f"about {room_bytes // 1000 * 1000:,}; use fewer or shorter ones"
    )


def flash_problems(config: Path, board: str, runtime: str) -> list[str]:
    """On an empty board. There are none if the size of its file system is not known."""
    facts, show = board_data(board), show_files(config, board, runtime)
    free_bytes = facts.get(runtime, {}).get("filesystem_blocks", 0) * BLOCK_BYTES
    # To build the package takes seconds.
    if not free_bytes or sum(pictures_in(show).values()) < (1 - MAX_PACKAGE_SHARE) * free_bytes:
        return []
    if runtime == "micropython":
        package = compiled_package(board)
    else:
        package, free_bytes = linked_package(), free_bytes - FAT_TABLES_BYTES
    words = overflow(package | show, runtime, free_bytes, f"the {facts['name']}")
    return [words] if words else []


def pictures_in(files: Mapping[str, bytes]) -> dict[str, int]:
    """Each one's size, by its name."""
    return {name: len(data) for name, data in files.items() if data.startswith(FILE_START)}


def fits(files: Mapping[str, bytes], runtime: str, free_bytes: int) -> bool:
    return _bytes_left(files, runtime, free_bytes) is not None


def old_pictures(target: Target, show: Collection[str]) -> tuple[dict[str, int], dict[str, int]]:
    """The size of each picture on the board that is not among the files of the `show`.

    First come those that nothing uses, and then those that a preset saved on the board names.
    """
    ignores_case = target.runtime == "circuitpython"  # whose drive is FAT
    fold = str.lower if ignores_case else str
    saved = fold(target.read(SAVED_PRESETS).decode(errors="replace"))
    unused, in_presets = dict[str, int](), dict[str, int]()
    for name, size in sorted(target.files_starting_with(FILE_START).items()):
        if fold(name) not in map(fold, show):
            # The text is searched and not parsed, so a damaged file still protects its pictures.
            is_named = re.search(rf"(?<![\w.-]){re.escape(fold(name))}(?![\w.-])", saved)
            (in_presets if is_named else unused)[name] = size
    return unused, in_presets


def with_sizes(pictures: Mapping[str, int]) -> str:
    return ", ".join(f"{name} ({size:,} bytes)" for name, size in pictures.items())


def _bytes_left(files: Mapping[str, bytes], runtime: str, free_bytes: int) -> int | None:
    """None if they do not fit."""
    blocks = free_bytes // BLOCK_BYTES
    if runtime == "micropython" and blocks < MIN_BLOCKS:
        return None
    try:
        left_bytes = free_bytes - used_bytes(runtime, files, blocks)
    except LittleFSError:
        return None
    return left_bytes if left_bytes >= 0 else None
