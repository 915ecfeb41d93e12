"""The life of a line, which is the same on every runtime.

A runtime's `Line(pin, idle_level, bit_rate_hz, frame_bits, frame, has_commands, state_machine)`
takes a blank frame and the bits that one lasts, reset included. It drives nothing until start().
To change what it repeats, write into spare_frame() and pass that to send() or send_commands().
"""

import gc
import sys

from tmled._check import number

if False:
    from collections.abc import Callable
    from typing import Any

HAS_RADIO = " W with " in sys.implementation._machine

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
    gpio: int
    busy = False  # set by whoever is writing a frame, against a timer that would too
    _frames: "list[Any]"
    _frame_us: int
    _ticks_ms: "Callable[[], Any]"
    _has_caught_up: "Callable[[], bool]"  # whether the frame sent last has begun
    _begin: "Callable[[Any], None]"
    _drain: "Callable[[], None]"
    _release: "Callable[[bool], None]"

    def start(self, send_last_frame: "Callable[[], None]") -> None:
        """Takes over the pin. `send_last_frame` is called before this line stops in its turn."""
        previous = lines.get(self.gpio)
        self._send_last_frame = send_last_frame
        try:
            if previous:
                gc.collect()  # now, and not in the gap between the two lines
                previous._finish()
        finally:
            if not (previous and previous._frames):
                self._begin(previous)
                lines[self.gpio] = self

    def stop(self, at_idle: bool = True) -> None:
        """Frees the hardware. If it can, the pin stays at its idle level or at the other one."""
        if lines.get(self.gpio) is self:
            try:
                self._finish()
            finally:
                self._release(at_idle)
                del lines[self.gpio]

    def _finish(self) -> None:
        try:
            self._wind_down()
        except KeyboardInterrupt:
            self._wind_down()  # a line that is half stopped is of use to no one
            raise

    def _wind_down(self) -> None:
        self.busy = True
        try:
            self._send_last_frame()
            self._catch_up()
        except (RuntimeError, ValueError):
            pass  # a line that can no longer send must still be freed
        self._drain()
        self._frames = []
        self.busy = False

    def _catch_up(self) -> None:
        if self._frames and not (self._has_caught_up() or self._wait_for(_caught_up)):
            raise RuntimeError("other code stopped GPIO %d; make the strip again" % self.gpio)
        if not self._frames:  # a timer may have stopped it during the wait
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
