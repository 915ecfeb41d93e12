"""Reads pixels from the REPL's port, and lets Ctrl-C through between streams."""

import io
import os
import select
import sys

from micropython import kbd_intr

from tmled._base.runtime import off_heap
from tmled._board.clock import between, ticks_ms
from tmled._board.serial_port import CHUNK_BYTES, CTRL_C, MAX_PAUSE_MS, NO_KEY, STALLED

if False:
    from typing import Any

_KEYS = (1, 2, 3, 4, 10, 13)  # Ctrl-A to Ctrl-D and Enter, which tools send to get a prompt
_MAX_KEYS = 8
# Ctrl-C is a key if no other byte comes this near to it.
_QUIET_BEFORE_MS = 100
_QUIET_AFTER_MS = 20


class _Standby(io.IOBase):
    """A second terminal, which MicroPython asks whenever a read of stdin finds no byte.

    Such a read has no timeout, and polling is too slow. So this waits, and at last fills it up.
    """

    def __init__(self) -> None:
        self.stdin: Any = sys.stdin.buffer
        self._poller = select.poll()
        self._poller.register(self.stdin, select.POLLIN)
        self.start_ms = 0
        self.has_filled = False

    def has_byte(self, wait_ms: int) -> bool:
        for _ in self._poller.ipoll(wait_ms):
            return True
        return False

    def readinto(self, byte: bytearray) -> int:
        left_ms = MAX_PAUSE_MS - between(self.start_ms, ticks_ms())
        if not self.has_filled and self.has_byte(max(left_ms, 0)):
            return self.stdin.readinto(byte)
        self.has_filled = True
        return 1

    def write(self, text: bytes) -> int:
        return len(text)

    def ioctl(self, _request: int, _argument: int) -> int:
        return 0


class _Typist(_Standby):
    """A second terminal that types some keys."""

    def __init__(self, keys: "list[int]") -> None:
        self._keys = keys

    def readinto(self, byte: bytearray) -> "Any":
        if not self._keys:
            return None
        byte[0] = self._keys.pop(0)
        return 1


class ConsolePort:
    def __init__(self) -> None:
        self.chunk = bytearray(CHUNK_BYTES)
        self._standby = _Standby()
        self._keys: list[int] = []  # since a Ctrl-C that may be a key, which is the first
        self._data_ms = self._ctrl_c_ms = 0
        self._is_quiet = True

    def read(self, most: int) -> int:
        kbd_intr(NO_KEY)  # each time, since the REPL sets it anew for every line
        standby, now_ms = self._standby, ticks_ms()
        self._is_quiet |= between(self._data_ms, now_ms) >= _QUIET_BEFORE_MS
        if not standby.has_byte(0):
            if self._keys and between(self._ctrl_c_ms, now_ms) >= _QUIET_AFTER_MS:
                self._interrupt()
            return 0
        count = self._read_promised(min(most, CHUNK_BYTES))
        if count == 1 and self._is_quiet and self.chunk[0] in _KEYS:
            self._note_key(self.chunk[0], now_ms)
        else:
            self._data_ms, self._is_quiet = ticks_ms(), False
            while self._keys:
                self._keys.pop()
        return count

    def write(self, data: bytes) -> None:
        sys.stdout.buffer.write(data)

    def rest(self) -> None:
        kbd_intr(CTRL_C)

    @off_heap
    def _read_promised(self, count: int) -> int:
        standby = self._standby
        standby.start_ms, standby.has_filled = ticks_ms(), False
        other = os.dupterm(standby)
        try:
            standby.stdin.readinto(self.chunk, count)
        finally:
            os.dupterm(other)
        return STALLED if standby.has_filled else count

    def _note_key(self, key: int, now_ms: int) -> None:
        if key == CTRL_C:
            if not self._keys:
                self._ctrl_c_ms = now_ms
            self._keys = [key]
        elif 0 < len(self._keys) < _MAX_KEYS:
            self._keys.append(key)

    def _interrupt(self) -> None:
        """The keys that followed Ctrl-C were meant for the REPL, and are put back for it."""
        other = os.dupterm(_Typist(self._keys[1:]))
        os.dupterm_notify(None)
        os.dupterm(other)
        self._keys = []
        self.rest()
        raise KeyboardInterrupt


open_port = ConsolePort
