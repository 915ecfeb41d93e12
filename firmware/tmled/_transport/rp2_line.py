"""Repeats frames for ever, with two DMA channels and no help from the CPU.

The data channel feeds one frame to the state machine, then starts the control channel. That
takes the next address from a ring of slots and restarts the data channel with it. To change
frames the CPU only rewrites slots, so a frame is either sent whole or not yet begun.

Most chips need one slot. A chip with command frames has up to 32, one of which holds those.
"""

from time import sleep_us, ticks_add, ticks_diff, ticks_ms, ticks_us

from machine import Pin, freq
from micropython import const
from uctypes import addressof

from tmled._loops.bytewise import point_slots
from tmled._transport.line import BaseLine, checked_clock_hz
from tmled._transport.rp2_resources import Machine, claim_dma_pair

if False:
    from typing import Any

    from tmled._output import Signal

_READ_ADDR_TRIG = const(15)  # among a DMA channel's registers
_MAX_SLOTS = const(32)
_COMMAND_PERIOD_US = const(1_000_000)
_LATCH_US = const(350)  # the last word leaving the state machine, then the longest reset


class Line(BaseLine):
    _data: "Any"
    _control: "Any"
    _ticks_ms = staticmethod(ticks_ms)

    def __init__(
        self, signal: "Signal", frame_bits: int, frame_bytes: int, has_commands: bool
    ) -> None:
        super().__init__(signal)
        self._clock_hz = checked_clock_hz(freq())
        # One on the wire, one to write, and one for commands.
        self.frames = [bytearray(frame_bytes) for _ in range(2 + has_commands)]
        self._frame_bytes = frame_bytes
        self._frame_us = frame_bits * 1_002_000 // signal.bit_rate_hz + 5  # never too short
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

    def spare_frame(self) -> bytearray:
        """A frame that is safe to write. Waits until the one sent last is on its way."""
        if freq() != self._clock_hz and self.frames:
            self._clock_hz = checked_clock_hz(freq())
            self._machine.set_rate(self._clock_hz)
        self._catch_up()
        pixels, commands = self._pixels, self._commands
        for frame in self.frames:
            # Just after send_commands(), either of the other two may be on the wire.
            if (
                frame is not pixels
                and frame is not commands
                and (pixels or not (self._running and self._is_sending(frame)))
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

    def _claim(self, previous: "Line | None") -> None:
        channels: Any = (previous._data, previous._control) if previous else claim_dma_pair()
        try:
            self._machine: Machine = Machine(self.signal, previous._machine if previous else None)
        except BaseException:
            for channel in () if previous else channels:
                channel.close()
            raise
        self._data, self._control = channels

    def _begin(self, previous: "Line | None") -> None:
        data, control, machine = self._data, self._control, self._machine
        if previous:
            previous._hold_pins(self.gpios)
            if previous._machine.number != machine.number:
                previous._machine.release()
        machine.start(self._clock_hz)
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
        point_slots(self._ring, self._slots, 0, -1)  # an address would keep its frame on the heap
        self._pixels = self._commands = None

    def _release(self) -> None:
        self._hold_pins([])
        self._machine.release()
        self._data.close()
        self._control.close()

    def _hold_pins(self, handed_on: "list[int]") -> None:
        signal = self.signal
        for gpio in self.gpios:
            if gpio not in handed_on:
                level = signal.stopped_level if gpio in signal.gpios else not signal.invert
                Pin(gpio, Pin.OUT, value=level)

    def _has_caught_up(self) -> bool:
        if not (self._running and self._pixels) or self._is_sending(self._pixels):
            return True
        # A command frame may have gone out before the pixels or after them; the time tells.
        early_us = ticks_diff(self._pixels_due, ticks_us())
        return self._is_sending(self._commands) and not 0 < early_us <= 2 * self._frame_us

    def _is_sending(self, frame: "bytearray | None") -> bool:
        return frame is not None and 0 <= self._data.read - addressof(frame) < self._frame_bytes

    def _next_slot(self) -> int:
        return self._running and (self._control.read - addressof(self._ring)) >> 2
