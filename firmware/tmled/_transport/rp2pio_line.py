"""Repeats frames on one pin on CircuitPython, as a looped background write.

rp2pio changes buffers only at the end of one, so each holds whole frames. A loop cannot send
commands now and then, so for a chip that has them each buffer is a command frame, then pixels.
"""

from array import array

import microcontroller
from rp2pio import StateMachine
from supervisor import ticks_ms

from tmled._check import integer
from tmled._transport import single_line_pio as pio
from tmled._transport.line import BaseLine, check_not_the_radios, checked_clock_hz

if False:
    from typing import Any


def _find_pin(pin: "Any") -> "tuple[int, Any]":
    names: Any = microcontroller.pin  # type: ignore[attr-defined]  # missing from the stubs
    # The radio's pins are missing from a W board's list.
    pins = {gpio: getattr(names, "GPIO%d" % gpio, None) for gpio in range(48)}
    pins = {gpio: each for gpio, each in pins.items() if each is not None}
    for gpio, each in pins.items():
        if each is pin:
            pin = gpio
    check_not_the_radios(integer("pin, as a GPIO number or a board pin,", pin, 0, max(pins)))
    if pin not in pins:
        raise ValueError("this board has no free GPIO %d; choose another" % pin)
    return pin, pins[pin]


class Line(BaseLine):
    def __init__(
        self,
        pin: object,
        idle_level: int,
        bit_rate_hz: int,
        frame_bits: int,
        frame: bytearray,
        has_commands: bool,
        state_machine: "int | None",
    ) -> None:
        self.gpio, self._pin = _find_pin(pin)
        if state_machine is not None:
            integer("state_machine", state_machine, 0, 11)  # but rp2pio makes its own choice
        self._idle_level = idle_level
        self._cycle_hz = pio.BIT_CYCLES * bit_rate_hz
        self._clock_hz = checked_clock_hz(microcontroller.cpu.frequency)
        self._ticks_ms = ticks_ms
        self._machine: Any = None

        count, size = 1 + has_commands, len(frame)
        self._frame_us = count * frame_bits * 1_000_000 // bit_rate_hz
        buffers = [memoryview(bytearray(bytes(frame) * count)) for _ in range(2)]
        self._words = [buffer.cast("I") for buffer in buffers]
        self._commands = [buffer[:-size] for buffer in buffers]
        self._frames = [buffer[-size:] for buffer in buffers]
        self._spare = 0
        self._spare_is_stale = self._commands_are_new = False

    def spare_frame(self) -> "Any":
        """A frame that is safe to write. Waits until the one sent last is on its way."""
        if self._frames and microcontroller.cpu.frequency != self._clock_hz:
            self._clock_hz = checked_clock_hz(microcontroller.cpu.frequency)
            self._machine.frequency = self._cycle_hz
        self._catch_up()
        return self._frames[self._spare]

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

    def _begin(self, previous: "Line | None") -> None:
        set_idle = array("H", pio.IDLE_HIGH if self._idle_level else pio.IDLE_LOW)
        if previous:
            # A new state machine would let the pin float in between.
            machine = previous._machine
            machine.frequency = self._cycle_hz
            machine.run(set_idle)
        else:
            machine = self._claim(set_idle)
        try:
            machine.background_write(loop=self._words[1 - self._spare], swap=True)
        except OSError:
            machine.deinit()
            raise RuntimeError("a strip needs a free DMA channel; deinit() something that has one")
        self._machine = machine

    def _claim(self, set_idle: "array[int]") -> StateMachine:
        try:
            return StateMachine(
                pio.CODE,
                self._cycle_hz,
                init=set_idle,
                first_out_pin=self._pin,
                initial_out_pin_state=self._idle_level,
                auto_pull=bool(pio.SHIFTCTRL >> 17 & 1),
                out_shift_right=bool(pio.SHIFTCTRL >> 19 & 1),
            )
        except (RuntimeError, ValueError) as error:  # no state machine, or the pin is in use
            raise type(error)("%s; deinit() what has it first" % error)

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

    def _release(self, at_idle: bool) -> None:
        # To hold the pin would be to keep it claimed, so it floats.
        self._machine.deinit()
