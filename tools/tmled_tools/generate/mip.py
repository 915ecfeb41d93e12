"""Writes package.json, which tells mip where each file is in the checkout and on the board."""

import json
from pathlib import Path

from tmled import __version__
from tmled_tools.common.project import ROOT, package_sources

# Each would take a block of a Pico W's small file system, and MicroPython never loads them.
_NOT_FOR_MICROPYTHON = ("circuitpython_", "portable.py", "types.py", "/encoder.py")


def files() -> dict[Path, str]:
    urls = [
        [name, path.relative_to(ROOT).as_posix()]
        for name, path in package_sources().items()
        if not any(part in name for part in _NOT_FOR_MICROPYTHON)
    ]
    rows = ",\n".join(f"    {json.dumps(url)}" for url in urls)
    text = f'{{\n  "version": "{__version__}",\n  "urls": [\n{rows}\n  ]\n}}\n'
    return {ROOT / "package.json": text}
