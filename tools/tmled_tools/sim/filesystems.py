"""Images of the two runtimes' file systems, from files given as path and content."""

from collections import Counter
from collections.abc import Mapping
from pathlib import Path

from littlefs import LittleFS, UserContext

from tmled_tools.sim.fat import fat_image

BLOCK_BYTES = 4096
CLUSTER_BYTES, MAX_FAT_BYTES = 512, 2 << 20  # a larger CIRCUITPY drive has larger clusters
DIRECTORY_ENTRY_BYTES = 96  # with a long name


def littlefs_image(files: Mapping[str, bytes], blocks: int) -> bytes:
    """MicroPython's."""
    volume = LittleFS(
        block_size=BLOCK_BYTES, block_count=blocks, prog_size=256, disk_version=0x00020000
    )
    for path, data in files.items():
        if "/" in path:
            volume.makedirs(path.rpartition("/")[0], exist_ok=True)
        with volume.open(path, "wb") as file:
            file.write(data)
    return bytes(volume.context.buffer)


def littlefs_files(image: bytes) -> dict[str, bytes]:
    flash, blocks = UserContext(buffer=bytearray(image)), len(image) // BLOCK_BYTES
    volume = LittleFS(flash, block_size=BLOCK_BYTES, block_count=blocks, prog_size=256)
    paths = [f"{folder}/{name}" for folder, _, names in volume.walk("/") for name in names]
    return {path.lstrip("/"): volume.open(path, "rb").read() for path in paths}


def filesystem_image(runtime: str, files: Mapping[str, bytes], blocks: int) -> bytes:
    if runtime == "micropython":
        return littlefs_image(files, blocks)
    return fat_image(files, min(blocks * BLOCK_BYTES, MAX_FAT_BYTES))


def used_bytes(runtime: str, files: Mapping[str, bytes], blocks: int) -> int:
    """The room that `files` take. For FAT it is worked out, as CircuitPython formats a drive."""
    if runtime == "micropython":
        flash = UserContext(buffer=bytearray(littlefs_image(files, blocks)))
        volume = LittleFS(flash, block_size=BLOCK_BYTES, block_count=blocks, prog_size=256)
        return volume.used_block_count * BLOCK_BYTES
    paths = {each for name in files for each in (Path(name), *Path(name).parents[:-1])}
    folders = Counter(path.parent for path in paths if path.parent.name)
    sizes = [
        *map(len, files.values()),
        *(DIRECTORY_ENTRY_BYTES * (n + 1) for n in folders.values()),
    ]
    return sum(size + -size % CLUSTER_BYTES for size in sizes)
