"""The life of a line, which is the same on every runtime.

A runtime's `Line(signal, frame_bits, frame_bytes, has_commands)` makes blank `frames`, each of
which lasts `frame_bits` bit periods, reset included. It claims and drives nothing until start().
To change what it repeats, write into spare_frame() and pass that to send() or send_commands().
"""

import gc
import sys

from tmled._check import number

if False:
    from collections.abc import Callable
    from typing import Any

    from tmled._output import Signal

HAS_RADIO = " W with " in getattr(sys.implementation, "_machine", "")

# By GPIO. Being held here keeps a line running when the script lets go of its strip.
lines: "dict[int, Any]" = {}


def checked_clock_hz(clock_hz: int) -> int:
    """Any slower, and a divider's jitter of one clock nears the edge of a pulse's window."""
    number("the system clock", clock_hz // 1_000_000, 48, 1000, " MHz")
    return clock_hz


def _caught_up(line: "BaseLine") -> bool:
    return line._has_caught_up()  # a bound method would be allocated at every show()


def check_not_the_radios(gpio: int) -> None:
    if HAS_RADIO and gpio in (23, 24, 25, 29):
        raise ValueError("GPIO %d belongs to the radio; use 0 to 22 or 26 to 28" % gpio)


class BaseLine:
    frames: "list[Any]"  # empty once the line has stopped
    busy = False  # set by whoever is writing a frame, against a timer that would too
    partner: "BaseLine | None" = None  # a line of the same strip, which is replaced with this one
    _frame_us: int
    _ticks_ms: "Callable[[], Any]"
    _has_caught_up: "Callable[[], bool]"  # whether the frame sent last has begun
    _claim: "Callable[[Any], None]"  # if this fails, nothing has changed
    _begin: "Callable[[Any], None]"
    _drain: "Callable[[], None]"
    _release: "Callable[[], None]"

    def __init__(self, signal: "Signal") -> None:
        self.signal = signal
        self.gpios = signal.gpios + signal.enable_gpios

    def replaced(self) -> "list[Any]":
        """The other lines that have any of this one's pins."""
        found = [lines[gpio] for gpio in self.gpios if gpio in lines]
        return [line for at, line in enumerate(found) if line not in found[:at] + [self]]

    def check_pins(self) -> None:
        """Raises if other code has one of the pins, on a runtime that knows."""

    def start(self, send_last_frame: "Callable[[Any], None]") -> None:
        """Takes over the pins. `send_last_frame` is called before this line stops in its turn."""
        replaced = self.replaced()
        previous = replaced[0] if replaced else None  # it hands its hardware on
        self._claim(previous)
        self._send_last_frame = send_last_frame
        try:
            for line in replaced[1:]:
                line.stop()
            if previous:
                gc.collect()  # now, and not in the gap between the two lines
                previous._finish()
        finally:
            if not (previous and previous.frames):
                if previous:
                    previous._unlist()
                self._begin(previous)
                for gpio in self.gpios:
                    lines[gpio] = self
        left_to_partner = self.partner.replaced() if self.partner else ()
        for line in replaced:
            if line.partner and line.partner not in left_to_partner:
                line.partner.stop()

    def stop(self) -> None:
        """Frees the hardware. If it can, it holds the pins where the chips stay dark longest."""
        if lines.get(self.gpios[0]) is self:
            try:
                self._finish()
            finally:
                self._release()
                self._unlist()

    def _unlist(self) -> None:
        for gpio in self.gpios:
            del lines[gpio]

    def _finish(self) -> None:
        try:
            self._wind_down()
        except KeyboardInterrupt:
            self._wind_down()  # a line that is half stopped is of use to no one
            raise

    def _wind_down(self) -> None:
        self.busy = True
        try:
            self._send_last_frame(self)
            self._catch_up()
        except (RuntimeError, ValueError):
            pass  # a line that can no longer send must still be freed
        self._drain()
        self.frames = []
        self.busy = False

    def _catch_up(self) -> None:
        if self.frames and not (self._has_caught_up() or self._wait_for(_caught_up)):
            raise RuntimeError("other code stopped GPIO %d; make the strip again" % self.gpios[0])
        if not self.frames:  # a timer may have stopped it during the wait
            raise ValueError("this strip was deinitialised or replaced; make a new one")

    def _wait_for(self, condition: "Callable[[Any], object]") -> bool:
        """False if the wire has stopped. A working one needs two frames and the FIFO's worth."""
        start_ms = self._ticks_ms()
        while True:
            # The time is taken first, so that a long interrupt here is not taken for a stop.
            waited_ms = (self._ticks_ms() - start_ms) & 0xFFFFFFF
            if condition(self):
                return True
            if waited_ms > self._frame_us // 300 + 2:
                return False
