"""Writes package.json, which tells mip where each file is in the checkout and on the board."""

from pathlib import Path

from tmled_tools.common.project import ROOT, package_sources
from tmled_tools.packaging.mip import manifest

# Each would take a block of a board's small file system, and its MicroPython never loads them.
_NOT_FOR_MICROPYTHON = (
    "circuitpython_",
    "portable.py",
    "types.py",
    "/encoder.py",
    "desktop_network",
    "desktop_serial",
)


def files() -> dict[Path, str]:
    paths = {
        name: path.relative_to(ROOT).as_posix()
        for name, path in package_sources().items()
        if not any(part in name for part in _NOT_FOR_MICROPYTHON)
    }
    return {ROOT / "package.json": manifest(paths)}
