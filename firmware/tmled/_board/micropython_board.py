"""Buttons, knob, LED and watchdog on MicroPython."""

import sys

import machine
from machine import Pin

from tmled._board.clock import between
from tmled._transport.line import lines

if False:
    from collections.abc import Callable

_DEBOUNCE_MS = 20
_WATCHDOG_CTRL = 0x400D8000 if "RP2350" in sys.implementation._machine else 0x40058000
_CLEAR_BITS = 0x3000  # the offset of a register's alias
_WATCHDOG_ENABLE = 1 << 30


class Switch:
    is_down = False
    changed_at_ms = 0

    def __init__(self, gpio: int, active_high: bool) -> None:
        self._pin = Pin(gpio, Pin.IN, Pin.PULL_DOWN if active_high else Pin.PULL_UP)
        self._down_level = int(active_high)
        self._is_settling = False

    def has_changed(self, now_ms: int) -> bool:
        """True once for each change that has lasted."""
        if (self._pin.value() == self._down_level) == self.is_down:
            self._is_settling = False
        elif not self._is_settling:
            self._is_settling, self.changed_at_ms = True, now_ms
        elif between(self.changed_at_ms, now_ms) >= _DEBOUNCE_MS:
            self._is_settling, self.is_down = False, not self.is_down
            return True
        return False

    def deinit(self) -> None:
        """A pin is never claimed here."""


class Knob:
    def __init__(self, gpio: int) -> None:
        self.read = machine.ADC(Pin(gpio)).read_u16

    def deinit(self) -> None:
        """A pin is never claimed here."""


class Led:
    def __init__(self) -> None:
        self._pin = Pin("LED")
        if any(Pin(gpio) is self._pin for gpio in lines):
            raise ValueError("a strip has the LED's pin")
        self._pin.init(Pin.OUT)

    def set(self, is_lit: bool) -> None:
        self._pin.value(is_lit)

    def deinit(self) -> None:
        self.set(False)


class Watchdog:
    def __init__(self, timeout_s: int) -> None:
        self.feed: Callable[[], None] = machine.WDT(timeout=1000 * timeout_s).feed

    def deinit(self) -> None:
        # machine.WDT has no way to stop, though the hardware has.
        machine.mem32[_WATCHDOG_CTRL + _CLEAR_BITS] = _WATCHDOG_ENABLE
