"""What kind of Python this is. A build for one runtime puts the answers in their place."""

import sys

if False:
    from tmled._base.types import Function

_ARM_CORES = range(4, 9)  # as MicroPython numbers them, in py/persistentcode.h
_core = getattr(sys.implementation, "_mpy", 0) >> 10 & 15

IS_CIRCUITPYTHON = sys.implementation.name == "circuitpython"
HAS_PINS = sys.platform not in ("linux", "darwin", "win32")
HAS_VIPER = sys.implementation.name == "micropython"
HAS_THUMB = HAS_VIPER and HAS_PINS and _core in _ARM_CORES


def off_heap(function: "Function") -> "Function":
    """Marks a function that runs in every frame, and has more than 11 variables and operands.

    MicroPython takes the room for those from the heap at each call, and the search for it grows
    slow as the heap is used. So a build compiles it to machine code, which uses the stack.
    """
    return function
