"""Images of the two runtimes' file systems, from files given as path and content."""

import warnings
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from littlefs import LittleFS

BLOCK_BYTES = 4096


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
