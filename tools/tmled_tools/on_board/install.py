"""Runs on the board around the copy, so that a cut-off copy never replaces a working package."""

import os
import sys

PACKAGE, INCOMING = "/lib/tmled", "/lib/tmled.new"


def remove(path: str) -> None:
    try:
        entries = list(os.ilistdir(path))
    except OSError:
        return
    for entry in entries:
        (remove if entry[1] == 0x4000 else os.remove)(path + "/" + entry[0])
    os.rmdir(path)


def prepare() -> None:
    runtime = sys.implementation
    if runtime.name != "micropython" or sys.platform != "rp2" or runtime.version < (1, 27):
        raise OSError("tmled needs a Pico with MicroPython 1.27 or newer, found " + sys.version)
    if "lib" not in os.listdir("/"):
        os.mkdir("/lib")
    remove(INCOMING)


def swap() -> None:
    # The old folder goes whole: a .py file left in it would be imported before a new .mpy.
    remove(PACKAGE)
    os.rename(INCOMING, PACKAGE)
