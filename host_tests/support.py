"""Helpers that the tests share."""

import json
import struct
import subprocess
import sys
from itertools import groupby
from math import inf
from pathlib import Path
from zlib import crc32, decompressobj

import pytest

from tmled_tools.common.project import PACKAGE
from tmled_tools.packaging.bundles import bundle_of
from tmled_tools.packaging.linker import ARM_MICROPYTHON, Target, package_linker
from tmled_tools.packaging.linker import CIRCUITPYTHON as CIRCUITPYTHON_BOARD
from tmled_tools.packaging.package import (
    MAX_SOURCE_BYTES,
    compile_source,
    compiled_package,
    library_sources,
    linked_package,
    source_package,
)
from tmled_tools.sim.board import Board, BoardError
from tmled_tools.sim.emulators import boot_image

HERE = Path(__file__).parent

# Sets of the targets that conftest.py describes.
MICROPYTHON = ("mp_host", "mp_firmware")
CIRCUITPYTHON = ("cp_host", "cp_firmware")
HOSTS = ("mp_host", "cp_host")
PINS = MICROPYTHON + CIRCUITPYTHON
EVERYWHERE = (*PINS, "unix")

# For tests of the controller. They all name the same, so that the firmware boots once for them.
CONTROLLER = """from tmled import effects
from tmled.controller import Controller, Matrix
from tmled._inspection import *
"""

# For the board: tells whether `work` used the heap at all, even for what it gave back at once.
# With a threshold of 0, MicroPython collects before any allocation, and the litter then shows it.
HEAP_USE = """
def heap_use(work):
    litter = bytearray(999 * WATCHES_CALL_FRAMES); litter = None
    set_threshold = getattr(gc, "threshold", int) if WATCHES_CALL_FRAMES else int
    before = gc.mem_alloc()
    set_threshold(0)
    work()
    set_threshold(-1)
    return gc.mem_alloc() - before
"""


def heap_use(target):
    """Only the build keeps large call frames off the heap, and the unix port runs the source."""
    return f"WATCHES_CALL_FRAMES = {target == 'mp_firmware'}" + HEAP_USE


# Each column of the datasheets' timing, and the start of a call that makes such a strip.
KINDS = {
    "TM1814": "TM1814({}",
    "TM1825": "TM1825({}",
    "TM1825 high speed": "TM1825({}, high_speed=True",
    "TM1908": "TM1908({}",
    "TM1923": "TM1923({}",
    "TM1925": "TM1925({}",
}
# These are loaded only by the tests that use them.
FURTHER_CHIPS = [
    "TM1829",
    "TM1914",
    "TM1934",
    "WS2811",
    "WS2812B",
    "WS2815",
    "SK6812",
    "SK6812RGBW",
]
KINDS |= {chip: f"__import__('tmled').{chip}({{}}" for chip in FURTHER_CHIPS}
every_kind = pytest.mark.parametrize("kind", KINDS)


def make(kind, arguments):
    return KINDS[kind].format(arguments) + ")"


def lit(kind, rgb):
    """What a chip of this kind holds for a colour with no white in it."""
    return (*rgb, 0) if kind in ("TM1814", "SK6812RGBW") else tuple(rgb)


def reset_sent_ns(kind):
    return 100_000 if kind == "TM1908" else 310_000 if kind.startswith("WS") else 250_000


def private(target, module):
    """Where one of the source's modules is on a target. The firmware has the linked package."""
    if target == "cp_firmware":
        return _linker(target).homes[module]
    return bundle_of(module) if target == "mp_firmware" else module


def linked_name(target, module, name):
    """What a function, a table or a private attribute of that module is called on a target."""
    return _linker(target).linked_name(module, name) if target in _LINKS else name


_LINKS = {
    "mp_firmware": (ARM_MICROPYTHON, inf),
    "mw_firmware": (ARM_MICROPYTHON, inf),
    "cp_firmware": (CIRCUITPYTHON_BOARD, MAX_SOURCE_BYTES),
    "linked_unix": (Target(has_pins=False), inf),
}


def _linker(target):
    return package_linker(*_LINKS[target], False)


def module_in(files, path):
    """The compiled package's archive, from where that module starts, or that module unpacked."""
    data = files["lib/tmled/modules.bin"]
    index = data[4 : 4 + int.from_bytes(data[:4], "little")]
    start = dict(struct.iter_unpack("<II", index))[crc32(path.encode())]
    module = data[start + 1 + data[start] :]
    return module if module.startswith(b"M") else decompressobj().decompress(module)


def twins_package(target):
    """The package that has all the kernels' twins, of which a link keeps only the quickest."""
    return "twins" if target == "mp_firmware" else "tmled"


def _twins():
    wanted = (
        "/_kernels/",
        "/_base/limits",
        "/_base/runtime",
        "/pixels/set_pixel",
        "/pixels/state",
    )
    return {
        path.replace("tmled", "twins").replace(".py", ".mpy"): compile_source(
            "twin.py", source.replace(b"from tmled.", b"from twins."), "armv6m"
        )
        for path, source in source_package().items()
        if any(part in path for part in wanted)
    }


def boot(files=None, image="micropython"):
    return boot_image(image, files or compiled_package() | _twins())


def boot_circuitpython(image="circuitpython"):
    library = library_sources("adafruit_led_animation")
    used = ("__init__", "color", "comet", "rainbow")
    library = {path: data for path, data in library.items() if Path(path).stem in used}
    return boot_image(image, linked_package() | library)


def error(board, source):
    """The last line of the traceback that `source` ends in."""
    with pytest.raises(BoardError) as caught:
        board.run(source)
    return caught.value.last_line


def without_repeats(items):
    return [item for item, _ in groupby(items)]


class UnixPort:
    """MicroPython's unix port, with the `run` and `value` of a board."""

    value = Board.value

    def __init__(self, folder=PACKAGE.parent):
        """`folder` has the package."""
        command = "import micropython_unix; micropython_unix.main()"
        self._process = subprocess.Popen(
            [sys.executable, "-c", command, "-X", "heapsize=4M", HERE / "unix_repl.py", folder],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            encoding="utf-8",
        )

    def run(self, source):
        print(json.dumps(source), file=self._process.stdin, flush=True)
        output = ""
        for line in self._process.stdout:
            printed, has_ended, outcome = line.partition(2 * "\x04")  # it may come mid-line
            output += printed
            if has_ended:
                if traceback := json.loads(outcome):
                    raise BoardError(traceback)
                return output
        raise RuntimeError(f"MicroPython ended with {self._process.wait()} after {output!r}")

    def close(self):
        self._process.communicate()
