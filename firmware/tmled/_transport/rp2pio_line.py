"""Repeats frames on CircuitPython, as a looped background write.

rp2pio changes buffers only at the end of one, so each holds whole frames. A loop cannot send
commands now and then, so for a chip that has them each buffer is a command frame, then pixels.
"""

from array import array

import microcontroller
from rp2pio import StateMachine
from supervisor import ticks_ms

from tmled._check import integer
from tmled._pio import single_line as pio
from tmled._transport.line import BaseLine, check_not_the_radios, checked_clock_hz, lines

if False:
    from typing import Any

    from tmled._output import Signal

_SET_PINS_MAX = 5


def _pin(gpio: int) -> "Any":
    """None for one that is missing, as the radio's are from a W board's list."""
    return getattr(microcontroller.pin, "GPIO%d" % gpio, None)  # type: ignore[attr-defined]


_LAST_GPIO = 47 if _pin(47) else 29


def gpio_number(pin: "Any", name: str = "pin") -> int:
    if isinstance(pin, microcontroller.Pin):
        for gpio in range(_LAST_GPIO + 1):
            if _pin(gpio) is pin:
                pin = gpio
    check_not_the_radios(integer(name + ", as a GPIO number or a board pin,", pin, 0, _LAST_GPIO))
    if not _pin(pin):
        raise ValueError("this board has no free GPIO %d; choose another" % pin)
    return pin


def _with_way_out(error: Exception) -> Exception:
    return type(error)("%s; deinit() what has it first" % error)


class Line(BaseLine):
    def __init__(
        self, signal: "Signal", frame_bits: int, frame_bytes: int, has_commands: bool
    ) -> None:
        super().__init__(signal)
        if signal.state_machine is not None:
            integer("state_machine", signal.state_machine, 0, 11)  # but rp2pio makes its own choice
        self._cycle_hz = pio.BIT_CYCLES * signal.bit_rate_hz
        self._clock_hz = checked_clock_hz(microcontroller.cpu.frequency)
        self._ticks_ms = ticks_ms
        self._machine: Any = None

        count, size = 1 + has_commands, frame_bytes
        self._frame_us = count * frame_bits * 1_000_000 // signal.bit_rate_hz
        buffers = [memoryview(bytearray(size * count)) for _ in range(2)]
        self._words = [buffer.cast("I") for buffer in buffers]
        self._commands = [buffer[:-size] for buffer in buffers]
        self.frames = [buffer[-size:] for buffer in buffers]
        self._spare = 0
        self._spare_is_stale = self._commands_are_new = False

    def spare_frame(self) -> "Any":
        """A frame that is safe to write. Waits until the one sent last is on its way."""
        if self.frames and microcontroller.cpu.frequency != self._clock_hz:
            self._clock_hz = checked_clock_hz(microcontroller.cpu.frequency)
            self._machine.frequency = self._cycle_hz
        self._catch_up()
        return self.frames[self._spare]

    def send(self, frame: "Any") -> None:
        """Repeats `frame` from the end of the buffer now on the wire."""
        spare = self._spare
        if self._spare_is_stale:
            self._commands[spare][:] = self._commands[1 - spare]
        if self._machine:
            # Ctrl-C lands only on a branch, so it cannot part this from the steps below.
            self._machine.background_write(loop=self._words[spare], swap=True)
        self._spare = 1 - spare
        self._spare_is_stale, self._commands_are_new = self._commands_are_new, False

    def send_commands(self, frame: "Any") -> None:
        """Puts `frame` before every frame of pixels, from the next send() on."""
        self._commands[self._spare][:] = frame
        self._spare_is_stale, self._commands_are_new = False, True

    def check_pins(self) -> None:
        from digitalio import DigitalInOut

        for gpio in self.gpios:
            if gpio not in lines:
                try:
                    DigitalInOut(_pin(gpio)).deinit()  # an input, so it drives nothing
                except ValueError as error:
                    raise _with_way_out(error)

    def _claim(self, previous: "Line | None") -> None:
        """rp2pio drives the pins as it claims them, so that has to wait for _begin()."""
        if previous and previous.gpios != self.gpios:
            self.check_pins()

    def _begin(self, previous: "Line | None") -> None:
        signal = self.signal
        set_idle = array("H", pio.IDLE_HIGH if signal.idle_level else pio.IDLE_LOW)
        if not previous:
            machine = self._new_machine(set_idle, True)
        elif (previous.signal.gpios, previous.gpios) == (signal.gpios, self.gpios) and (
            previous.signal.code is signal.code
        ):
            machine = previous._machine
            machine.frequency = self._cycle_hz
            machine.run(set_idle)
        else:
            # The pins would float between two state machines, so the two overlap if they can.
            try:
                machine = self._new_machine(set_idle, False)
            except RuntimeError:
                machine = None
            previous._release()
            machine = machine or self._new_machine(set_idle, True)
        try:
            machine.background_write(loop=self._words[1 - self._spare], swap=True)
        except OSError:
            machine.deinit()
            raise RuntimeError("a strip needs a free DMA channel; deinit() something that has one")
        self._machine = machine

    def _new_machine(self, set_idle: "array[int]", is_exclusive: bool) -> "Any":
        signal, enables = self.signal, self.signal.enable_gpios
        options: dict[str, Any] = {"sideset_enable": len(enables) > _SET_PINS_MAX}
        for kind, gpios, level in (
            ("out", signal.gpios, signal.idle_level),
            ("set", enables[:_SET_PINS_MAX], not signal.invert),
            ("sideset", enables[_SET_PINS_MAX:], not signal.invert),
        ):
            if gpios:
                options["first_%s_pin" % kind] = _pin(gpios[0])
                options["%s_pin_count" % kind] = len(gpios)
                options["initial_%s_pin_state" % kind] = (level << len(gpios)) - level
        try:
            return StateMachine(
                signal.code,
                self._cycle_hz,
                init=set_idle,
                exclusive_pin_use=is_exclusive,
                auto_pull=bool(signal.pio.SHIFTCTRL >> 17 & 1),
                out_shift_right=bool(signal.pio.SHIFTCTRL >> 19 & 1),
                **options,
            )
        except (RuntimeError, ValueError) as error:  # no state machine, or a pin is in use
            raise _with_way_out(error)

    def _has_caught_up(self) -> bool:
        return not (self._machine and self._machine.pending)

    def _drain(self) -> None:
        machine = self._machine
        # Without `loop`, the write ends with this buffer. It would block on one still pending.
        if self._has_caught_up():
            machine.background_write(self._words[1 - self._spare], swap=True)
            self._wait_for(lambda _: not machine.writing)
            machine.clear_txstall()
        if self._wait_for(lambda _: machine.txstall):
            microcontroller.delay_us(300)  # the longest reset
        else:
            machine.stop_background_write()
        self._words = self._commands = []

    def _release(self) -> None:
        # To hold the pins would be to keep them claimed, so they float.
        self._machine.deinit()
