"""Holds Ctrl-C back until the config says whether MicroPython's console carries pixels.

A computer may be sending already, and a byte of 3 would end the start.
"""

import sys

from tmled._base.runtime import HAS_PINS
from tmled._board.serial_port import CTRL_C, NO_KEY

_HAS_CONSOLE = HAS_PINS and sys.implementation.name == "micropython"
_CONSOLE_BUFFER_BYTES = 512


def hold_back_ctrl_c() -> None:
    if _HAS_CONSOLE:
        __import__("micropython").kbd_intr(NO_KEY)


def let_ctrl_c_through() -> None:
    """Also one that came meanwhile. What follows it stays, for the REPL."""
    if _HAS_CONSOLE:
        __import__("micropython").kbd_intr(CTRL_C)
        select = __import__("select")
        poller = select.poll()
        poller.register(sys.stdin, select.POLLIN)
        for _ in range(_CONSOLE_BUFFER_BYTES):
            if not poller.poll(0):
                break
            if sys.stdin.buffer.read(1)[0] == CTRL_C:
                raise KeyboardInterrupt
