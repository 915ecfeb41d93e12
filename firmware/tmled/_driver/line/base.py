"""The life of a line, which is the same on every runtime.

A runtime's `Line(wiring, chip, program, size, has_commands)` makes blank `frames`. The `size` of
each is its time in bit periods, reset included, and its bytes. It claims and drives nothing until
start(). To change what it repeats, write into spare_frame() and pass that to send(), or if it
`has_commands` to send_commands().
"""

import gc

from tmled._base.checks import number
from tmled._board.clock import between, ticks_ms

if False:
    from collections.abc import Callable
    from typing import Self

    from tmled._base.types import Buffer
    from tmled._driver.chips.chip import Chip
    from tmled._driver.line.wiring import Wiring
    from tmled._driver.pio.program import Program

# Any slower, and a divider's jitter of one clock nears the edge of a pulse's window.
_SLOWEST_CLOCK_MHZ = 48
_FASTEST_CLOCK_MHZ = 1000
# A working wire catches up within two frames and the FIFO's worth.
_FRAME_US_PER_WAIT_MS = 300
_EXTRA_WAIT_MS = 2

# By GPIO. Being held here keeps a line running when the script lets go of its strip.
running_lines: "dict[int, BaseLine]" = {}


def checked_clock_hz(clock_hz: int) -> int:
    clock_mhz = clock_hz // 1_000_000
    number("the system clock", clock_mhz, _SLOWEST_CLOCK_MHZ, _FASTEST_CLOCK_MHZ, " MHz")
    return clock_hz


def _is_ready(line: "BaseLine") -> bool:
    return line.is_ready()  # a bound method would be allocated at every show()


class BaseLine:
    frames: "list[Buffer]"  # empty once the line has stopped
    frame_us: int  # from one frame of pixels to the next
    is_busy = False  # set by whoever is writing a frame, against a timer that would too
    partner: "BaseLine | None" = None  # a line of the same strip, which is replaced with this one

    if False:  # What each runtime adds.

        def is_ready(self) -> bool:
            """Whether the frame sent last has begun, so that spare_frame() would not wait."""

        def spare_frame(self) -> Buffer:
            """A frame that is safe to write. Waits until the one sent last is on its way."""

        def send(self, frame: Buffer) -> None:
            """Repeats `frame` from the end of the one now on the wire."""

        def send_commands(self, frame: Buffer) -> None:
            """Puts `frame` ahead of the next send(), and repeats it now and then."""

        def _claim(self, previous: Self | None) -> None:
            """Finds hardware, or takes on that of `previous`. If it fails, nothing has changed."""

        def _begin(self, previous: Self | None) -> None: ...

        def _drain(self) -> None:
            """Lets the frame on the wire end and latch, and sends no more."""

        def _release(self) -> None: ...

    def __init__(self, wiring: "Wiring", chip: "Chip", program: "Program") -> None:
        self.wiring = wiring
        self.chip = chip
        self.program = program
        self.gpios = wiring.gpios + wiring.enable_gpios if wiring.enable_gpios else wiring.gpios

    def cycles_per_s(self) -> int:
        return self.program.bit_cycles * self.chip.bit_rate_hz

    def replaced(self) -> "list[BaseLine]":
        """The other lines that have any of this one's pins."""
        found = [running_lines[gpio] for gpio in self.gpios if gpio in running_lines]
        return [line for at, line in enumerate(found) if line not in found[:at] + [self]]

    def check_pins(self) -> None:
        """Raises if other code has one of the pins, on a runtime that knows."""

    def start(self, send_last_frame: "Callable[[BaseLine], None]") -> None:
        """Takes over the pins. `send_last_frame` is called before this line stops in its turn."""
        replaced = self.replaced()
        # It hands its hardware on. All the lines of one runtime are of one class.
        previous: Self | None = replaced[0] if replaced else None  # type: ignore[assignment]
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
                    running_lines[gpio] = self
        left_to_partner = self.partner.replaced() if self.partner else ()
        for line in replaced:
            if line.partner and line.partner not in left_to_partner:
                line.partner.stop()

    def stop(self) -> None:
        """Frees the hardware. If it can, it holds the pins where the chips stay dark longest."""
        if running_lines.get(self.gpios[0]) is self:
            try:
                self._finish()
            finally:
                self._release()
                self._unlist()

    def _unlist(self) -> None:
        for gpio in self.gpios:
            del running_lines[gpio]

    def _finish(self) -> None:
        try:
            self._wind_down()
        except KeyboardInterrupt:
            self._wind_down()  # a line that is half stopped is of use to no one
            raise

    def _wind_down(self) -> None:
        self.is_busy = True
        try:
            self._send_last_frame(self)
            self._catch_up()
        except (RuntimeError, ValueError):
            pass  # a line that can no longer send must still be freed
        self._drain()
        self.frames = []
        self.is_busy = False

    def _catch_up(self) -> None:
        try:
            if self.frames and not (self.is_ready() or self._wait_for(_is_ready)):
                raise RuntimeError(
                    "other code stopped GPIO %d; make the strip again" % self.gpios[0]
                )
        except ValueError:
            if self.frames:  # else it is from hardware that was freed just as it was asked
                raise
        if not self.frames:  # a timer may have stopped it during the wait
            raise ValueError("this strip was deinitialised or replaced; make a new one")

    def _wait_for(self, condition: "Callable[[Self], object]") -> bool:
        """False if the wire has stopped."""
        start_ms = ticks_ms()
        while True:
            # The time is taken first, so that a long interrupt here is not taken for a stop.
            now_ms = ticks_ms()
            if condition(self):
                return True
            if between(start_ms, now_ms) > self.frame_us // _FRAME_US_PER_WAIT_MS + _EXTRA_WAIT_MS:
                return False
