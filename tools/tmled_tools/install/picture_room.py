"""Whether a show's pictures fit in a board's flash, and what to say if they do not.

Sequences count as pictures here.
"""

import re
from collections.abc import Collection, Mapping
from pathlib import Path

from littlefs import LittleFSError

from tmled_tools.common.project import board_data
from tmled_tools.install.media_names import KINDS, SEQUENCE
from tmled_tools.install.show import config_files
from tmled_tools.install.target import Target
from tmled_tools.packaging.package import compiled_package, linked_package
from tmled_tools.sim.filesystems import BLOCK_BYTES, used_bytes

BLOCK_DATA_BYTES = BLOCK_BYTES - 8  # littlefs has two pointers in the average block
MIN_BLOCKS = 2  # of a littlefs
FAT_TABLES_BYTES = 24_000  # on a CIRCUITPY drive of 1 MB, with its root folder
SHOW_BLOCKS = 6  # for a config, its cache, its start-up file and what it saves
MAX_PACKAGE_SHARE = 0.65  # of a board's file system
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
    nouns = [
        f"{kind.noun}s"
        for kind in KINDS
        if any(files[name].startswith(kind.start) for name in pictures)
    ]
    card = ', or an "sd_card"' * (f"{SEQUENCE.noun}s" in nouns)
    return (
        f"the {' and '.join(nouns)} take {sum(pictures.values()):,} bytes ({sizes}), and {place} "
        f"has room for about {room_bytes // 1000 * 1000:,}; use fewer or shorter ones{card}"
    )


def flash_problems(config: Path, board: str, runtime: str) -> list[str]:
    """On an empty board. There are none if the size of its file system is not known."""
    show, free_bytes = config_files(config, board, runtime), _file_system_bytes(board, runtime)
    # To build the package takes seconds.
    if not free_bytes or sum(pictures_in(show).values()) < (1 - MAX_PACKAGE_SHARE) * free_bytes:
        return []
    files = _package_for(board, runtime) | show
    words = overflow(files, runtime, free_bytes, f"the {board_data(board)['name']}")
    return [words] if words else []


def room_for_media(board: str, runtime: str) -> int:
    """Beside the package and a config. It is 0 if the size of the file system is not known."""
    if not (free_bytes := _file_system_bytes(board, runtime)):
        return 0
    left_bytes = _bytes_left(_package_for(board, runtime), runtime, free_bytes) or 0
    return max(left_bytes // BLOCK_BYTES - SHOW_BLOCKS, 0) * BLOCK_DATA_BYTES


def _file_system_bytes(board: str, runtime: str) -> int:
    size_bytes = board_data(board).get(runtime, {}).get("filesystem_blocks", 0) * BLOCK_BYTES
    return size_bytes and size_bytes - FAT_TABLES_BYTES * (runtime == "circuitpython")


def _package_for(board: str, runtime: str) -> dict[str, bytes]:
    return compiled_package(board) if runtime == "micropython" else linked_package()


def pictures_in(files: Mapping[str, bytes]) -> dict[str, int]:
    """Each one's size, by its name."""
    starts = tuple(kind.start for kind in KINDS)
    return {name: len(data) for name, data in files.items() if data.startswith(starts)}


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
    found = [item for kind in KINDS for item in target.files_starting_with(kind.start).items()]
    for name, size in sorted(found):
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
