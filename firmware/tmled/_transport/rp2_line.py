"""Repeats frames on one pin for ever, with two DMA channels and no help from the CPU.

The data channel feeds one frame to the state machine, then starts the control channel. That
takes the next address from a ring of slots and restarts the data channel with it. To change
frames the CPU only rewrites slots, so a frame is either sent whole or not yet begun.

Most chips need one slot. A chip with command frames has up to 32, one of which holds those.
"""

from time import sleep_us, ticks_add, ticks_diff, ticks_ms, ticks_us

from machine import Pin, freq
from micropython import const
from uctypes import addressof

from tmled._loops import point_slots
from tmled._transport.line import BaseLine, checked_clock_hz, lines
from tmled._transport.rp2_resources import Machine, claim_dma_pair, gpio_number

if False:
    from typing import Any

_READ_ADDR_TRIG = const(15)  # among a DMA channel's registers
_MAX_SLOTS = const(32)
_COMMAND_PERIOD_US = const(1_000_000)
_LATCH_US = const(350)  # the last word leaving the state machine, then the longest reset


class Line(BaseLine):
    _data: "Any"
    _control: "Any"
    _ticks_ms = staticmethod(ticks_ms)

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
        """Claims hardware, or shares that of the pin's last line."""
        self.gpio = gpio_number(pin)
        self._idle_level = idle_level
        self._bit_rate_hz = bit_rate_hz
        self._clock_hz = checked_clock_hz(freq())
        # One on the wire, one to write, and one for commands.
        self._frames = [frame] + [bytearray(frame) for _ in range(1 + has_commands)]
        self._frame_bytes = len(frame)
        self._frame_us = frame_bits * 1_002_000 // bit_rate_hz + 5  # never too short
        self._pixels: bytearray | None = None
        self._commands: bytearray | None = None
        self._command_slot = -1
        self._pixels_due = ticks_us()
        self._running = False

        slots = _MAX_SLOTS if has_commands else 1
        while slots * self._frame_us > _COMMAND_PERIOD_US:
            slots //= 2
        self._slots = slots
        # DMA wraps only at a multiple of the ring's size.
        memory = bytearray(8 * slots)
        offset = -addressof(memory) % (4 * slots)
        self._ring = memoryview(memory)[offset : offset + 4 * slots]

        previous = lines.get(self.gpio)
        channels: Any = (previous._data, previous._control) if previous else claim_dma_pair()
        self._data, self._control = channels
        try:
            self._machine: Machine = (
                previous._machine
                if previous and previous._machine.serves(state_machine)
                else Machine(self.gpio, state_machine)
            )
        except BaseException:
            if not previous:
                self._close_dma()
            raise

    def spare_frame(self) -> bytearray:
        """A frame that is safe to write. Waits until the one sent last is on its way."""
        if freq() != self._clock_hz and self._frames:
            self._clock_hz = checked_clock_hz(freq())
            self._machine.set_rate(self._bit_rate_hz, self._clock_hz)
        self._catch_up()
        pixels, commands = self._pixels, self._commands
        for frame in self._frames:
            # Just after send_commands(), either of the other two may be on the wire.
            if (
                frame is not pixels
                and frame is not commands
                and (pixels or not self._is_sending(frame))
            ):
                break
        return frame

    def send(self, frame: bytearray) -> None:
        """Repeats `frame` from the end of the one now on the wire."""
        # Ctrl-C lands only on a branch, so it cannot part these two steps.
        point_slots(self._ring, self._slots, addressof(frame), self._command_slot)
        self._pixels = frame
        if self._commands:
            ahead = 2 if self._next_slot() == self._command_slot else 1
            self._pixels_due = ticks_add(ticks_us(), ahead * self._frame_us)

    def send_commands(self, frame: bytearray) -> None:
        """Makes `frame` the next on the wire, and one in every turn of the ring. send() follows."""
        point_slots(self._ring, self._slots, addressof(frame), -1)
        self._commands = frame
        self._pixels = None
        self._command_slot = self._next_slot()

    def _begin(self, previous: "Line | None") -> None:
        data, control, machine = self._data, self._control, self._machine
        if previous and previous._machine.number != machine.number:
            previous._machine.release()
        machine.start(self._idle_level, self._bit_rate_hz, self._clock_hz)
        data.config(
            write=machine.hardware,
            count=self._frame_bytes // 4,
            ctrl=data.pack_ctrl(
                inc_write=False,
                treq_sel=machine.number + (machine.number & 12),  # its TX FIFO: 8 x block + index
                chain_to=control.channel,
                bswap=True,
                high_pri=True,
            ),
        )
        control.config(
            read=self._ring,
            write=data.registers[_READ_ADDR_TRIG:],
            count=1,
            ctrl=control.pack_ctrl(
                inc_read=self._slots > 1,
                inc_write=False,
                ring_size=len(bin(4 * self._slots)) - 3,  # log2 of its bytes
                high_pri=True,
            ),
            trigger=True,
        )
        self._running = True

    def _drain(self) -> None:
        data, control = self._data, self._control
        # Break the chain first: an abort can restart a chained channel (erratum RP2350-E5).
        control.ctrl = control.pack_ctrl(enable=False)
        self._wait_for(lambda _: not (data.active() or self._machine.hardware.tx_fifo()))
        data.ctrl = data.pack_ctrl(enable=False)
        data.active(False)
        sleep_us(_LATCH_US)
        self._pixels = self._commands = None

    def _release(self, at_idle: bool) -> None:
        Pin(self.gpio, Pin.OUT, value=self._idle_level == at_idle)
        self._machine.release()
        self._close_dma()

    def _close_dma(self) -> None:
        self._data.close()
        self._control.close()

    def _has_caught_up(self) -> bool:
        if self._pixels is None or self._is_sending(self._pixels):
            return True
        # A command frame may have gone out before the pixels or after them; the time tells.
        early_us = ticks_diff(self._pixels_due, ticks_us())
        return self._is_sending(self._commands) and not 0 < early_us <= 2 * self._frame_us

    def _is_sending(self, frame: "bytearray | None") -> bool:
        return frame is not None and 0 <= self._data.read - addressof(frame) < self._frame_bytes

    def _next_slot(self) -> int:
        return self._running and (self._control.read - addressof(self._ring)) >> 2
