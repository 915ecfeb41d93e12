"""Repeats frames on CircuitPython, as a looped background write.

rp2pio changes buffers only at the end of one, so each holds whole frames. A loop cannot send
commands now and then, so for a chip that has them each buffer is a command frame, then pixels.

An interrupt restarts the loop. Before CircuitPython 10.3, whatever starts a background write also
clears any such interrupt that is pending for another, which then stands still. So a line looks for
that whenever it is asked for a frame, and after another line has started.
"""

from array import array

import microcontroller
from rp2pio import StateMachine

from tmled._base.checks import integer
from tmled._base.limits import MAX_STATE_MACHINE
from tmled._board.pins import pin_at
from tmled._driver.line.base import BaseLine, checked_clock_hz, running_lines
from tmled._driver.pio.program import AUTO_PULL, OUT_SHIFT_RIGHT
from tmled._driver.pio.single_line import IDLE_HIGH, IDLE_LOW
from tmled._kernels.buffers import EVERYTHING

if False:
    from collections.abc import Callable

    from tmled._base.types import Buffer, Keywords
    from tmled._driver.chips.chip import Chip
    from tmled._driver.line.wiring import Wiring
    from tmled._driver.pio.program import Program

_MAX_RESET_US = 300
_FIFO_US = 700  # the longest that a full FIFO lasts: a reset, and nine words at 750 kHz
_STALL_LOOKS = 3  # another interrupt may hold ours up for as long as one look takes
_MAX_REVIVAL_ROUNDS = 3


def _with_way_out(error: Exception) -> Exception:
    return type(error)("%s; deinit() what has it first" % error)


def _revive_all() -> None:
    """A revival starts a write too, so it may call for another."""
    for _ in range(_MAX_REVIVAL_ROUNDS):
        microcontroller.delay_us(_FIFO_US)
        lines = [line for line in running_lines.values() if isinstance(line, Line)]
        if not any([line.restart_if_stalled() for line in lines]):  # noqa: C419
            return


class Line(BaseLine):
    _machine: StateMachine

    def __init__(
        self,
        wiring: "Wiring",
        chip: "Chip",
        program: "Program",
        size: "tuple[int, int]",
        has_commands: bool,
    ) -> None:
        super().__init__(wiring, chip, program)
        frame_bits, frame_bytes = size
        if wiring.state_machine is not None:  # though rp2pio makes its own choice
            integer("state_machine", wiring.state_machine, 0, MAX_STATE_MACHINE)
        self._clock_hz = checked_clock_hz(microcontroller.cpu.frequency)
        self._is_running = False

        count = 1 + has_commands
        self.frame_us = count * frame_bits * 1_000_000 // chip.bit_rate_hz
        buffers = [memoryview(bytearray(frame_bytes * count)) for _ in range(2)]
        self._words = [buffer.cast("I") for buffer in buffers]
        self._commands = [buffer[:-frame_bytes] for buffer in buffers]
        self.frames = [buffer[-frame_bytes:] for buffer in buffers]
        self._spare = 0
        self._spare_is_stale = self._commands_are_new = False

    def is_ready(self) -> bool:
        if not self._is_running:
            return True
        machine = self._machine
        if machine.txstall and self.restart_if_stalled():
            _revive_all()
        return not machine.pending

    def spare_frame(self) -> "Buffer":
        if self._is_running and microcontroller.cpu.frequency != self._clock_hz:
            self._clock_hz = checked_clock_hz(microcontroller.cpu.frequency)
            self._machine.frequency = self.cycles_per_s()
        self._catch_up()
        return self.frames[self._spare]

    def send(self, frame: "Buffer") -> None:
        spare = self._spare
        if self._spare_is_stale:
            self._commands[spare][EVERYTHING] = self._commands[1 - spare]
        if self._is_running:
            # Ctrl-C lands only on a branch, so it cannot part this from the steps below.
            self._machine.background_write(loop=self._words[spare], swap=True)
        self._spare = 1 - spare
        self._spare_is_stale, self._commands_are_new = self._commands_are_new, False

    def send_commands(self, frame: "Buffer") -> None:
        """It goes before every frame of pixels."""
        self._commands[self._spare][EVERYTHING] = frame
        self._spare_is_stale, self._commands_are_new = False, True

    def check_pins(self) -> None:
        from digitalio import DigitalInOut

        for gpio in self.gpios:
            if gpio not in running_lines:
                try:
                    DigitalInOut(pin_at(gpio)).deinit()  # an input, so it drives nothing
                except ValueError as error:
                    raise _with_way_out(error)

    def start(self, send_last_frame: "Callable[[BaseLine], None]") -> None:
        super().start(send_last_frame)
        if len(running_lines) > len(self.gpios):
            _revive_all()

    def restart_if_stalled(self) -> bool:
        """Only a line that waits for data at this moment is stalled, and that is between frames."""
        if not self._is_running:
            return False
        machine = self._machine
        for _ in range(_STALL_LOOKS):
            # With no branch between these two, a flash write cannot come in and set the flag.
            machine.clear_txstall()
            if not machine.txstall:
                return False
        machine.stop_background_write()
        machine.background_write(loop=self._words[1 - self._spare], swap=True)
        return True

    def _claim(self, previous: "Line | None") -> None:
        """rp2pio drives the pins as it claims them, so that has to wait for _begin()."""
        if previous and previous.gpios != self.gpios:
            self.check_pins()

    def _begin(self, previous: "Line | None") -> None:
        set_idle = array("H", IDLE_HIGH if self.wiring.idle_level(self.chip) else IDLE_LOW)
        if not previous:
            machine = self._new_machine(set_idle, True)
        elif (
            previous.wiring.gpios == self.wiring.gpios
            and previous.gpios == self.gpios
            and previous.program is self.program
        ):
            machine = previous._machine
            machine.frequency = self.cycles_per_s()
            machine.run(set_idle)
        else:
            # The pins would float between two state machines, so the two overlap if they can.
            try:
                overlapping = self._new_machine(set_idle, False)
            except RuntimeError:
                overlapping = None
            previous._release()
            machine = overlapping or self._new_machine(set_idle, True)
        try:
            machine.background_write(loop=self._words[1 - self._spare], swap=True)
        except OSError:
            machine.deinit()
            raise RuntimeError("a strip needs a free DMA channel; deinit() something that has one")
        self._machine, self._is_running = machine, True

    def _new_machine(self, set_idle: "array[int]", is_exclusive: bool) -> StateMachine:
        options: Keywords = {}
        for kind, gpios, level in self.wiring.pin_groups(self.chip):
            if gpios:
                options["first_%s_pin" % kind] = pin_at(gpios[0])
                options["%s_pin_count" % kind] = len(gpios)
                options["initial_%s_pin_state" % kind] = (level << len(gpios)) - level
        try:
            return StateMachine(
                self.program.code,
                self.cycles_per_s(),
                init=set_idle,
                exclusive_pin_use=is_exclusive,
                auto_pull=bool(self.program.shiftctrl & AUTO_PULL),
                out_shift_right=bool(self.program.shiftctrl & OUT_SHIFT_RIGHT),
                sideset_enable=self.wiring.needs_side_set(),
                **options,
            )
        except (RuntimeError, ValueError) as error:  # no state machine, or a pin is in use
            raise _with_way_out(error)

    def _drain(self) -> None:
        machine = self._machine
        self._is_running = False  # so that nothing takes its end for a stall
        # Without `loop`, the write ends with this buffer. It would block on one still pending.
        if not machine.pending:
            machine.background_write(self._words[1 - self._spare], swap=True)
            self._wait_for(lambda _: not machine.writing)
            machine.clear_txstall()
        if self._wait_for(lambda _: machine.txstall):
            microcontroller.delay_us(_MAX_RESET_US)
        else:
            machine.stop_background_write()
        self._words = self._commands = []

    def _release(self) -> None:
        # To hold the pins would be to keep them claimed, so they float.
        self._machine.deinit()
