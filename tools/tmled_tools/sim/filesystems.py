"""Images of the two runtimes' file systems, from files given as path and content."""

import warnings
from collections import Counter
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from littlefs import LittleFS, UserContext

BLOCK_BYTES = 4096
CLUSTER_BYTES = 512  # of a CIRCUITPY drive of up to 2 MB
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


def fat_image(files: Mapping[str, bytes], blocks: int) -> bytes:
    """CircuitPython's."""
    with warnings.catch_warnings(action="ignore"):  # about its use of pkg_resources
        from pyfatfs.PyFat import PyFat
        from pyfatfs.PyFatFS import PyFatFS

    with TemporaryDirectory() as folder:
        image = Path(folder, "drive.img")
        image.write_bytes(bytes(blocks * BLOCK_BYTES))
        blank = PyFat()
        blank.mkfs(str(image), PyFat.FAT_TYPE_FAT12, size=blocks * BLOCK_BYTES, label="CIRCUITPY")
        blank.close()
        with PyFatFS(str(image)) as volume:
            for path, data in files.items():
                volume.makedirs(path.rpartition("/")[0], recreate=True)
                volume.writebytes(path, data)
        return image.read_bytes()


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
