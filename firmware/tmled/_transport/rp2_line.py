"""Repeats frames on one pin for ever, with two DMA channels and no help from the CPU.

The data channel feeds one frame to the state machine, then starts the control channel. That
takes the next address from a ring of slots and restarts the data channel with it. To change
frames the CPU only rewrites slots, so a frame is either sent whole or not yet begun.

Most chips need one slot. A chip with command frames has up to 32, one of which holds those.
"""

import gc
from time import sleep_us, ticks_add, ticks_diff, ticks_us

from machine import Pin, freq
from micropython import const
from uctypes import addressof

from tmled._loops import point_slots
from tmled._transport.rp2_resources import Machine, checked_clock_hz, claim_dma_pair, gpio_number

if False:
    from collections.abc import Callable
    from typing import Any

_READ_ADDR_TRIG = const(15)  # among a DMA channel's registers
_MAX_SLOTS = const(32)
_COMMAND_PERIOD_US = const(1_000_000)
_LATCH_US = const(350)  # the last word leaving the state machine, then the longest reset


# By GPIO. Being held here keeps a line running when the script lets go of its strip.
_lines: "dict[int, Line]" = {}


class Line:
    _data: "Any"
    _control: "Any"

    def __init__(
        self,
        pin: object,
        idle_level: int,
        bit_rate_hz: int,
        frame_bits: int,
        frames: "list[bytearray]",
        state_machine: "int | None",
    ) -> None:
        """Claims hardware, or shares that of the pin's last line. Only start() drives the pin.

        `frames` are two buffers of one size, or three if there will be command frames.
        `frame_bits` is how long one takes, reset included.
        """
        self.gpio = gpio_number(pin)
        self._idle_level = idle_level
        self._bit_rate_hz = bit_rate_hz
        self._clock_hz = checked_clock_hz()
        self._frames = frames
        self._frame_bytes = len(frames[0])
        self._frame_us = frame_bits * 1_002_000 // bit_rate_hz + 5  # never too short
        self._pixels: bytearray | None = None
        self._commands: bytearray | None = None
        self._command_slot = -1
        self._pixels_due = ticks_us()
        self._running = False

        slots = _MAX_SLOTS if len(frames) > 2 else 1
        while slots * self._frame_us > _COMMAND_PERIOD_US:
            slots //= 2
        self._slots = slots
        # DMA wraps only at a multiple of the ring's size. The view keeps the buffer alive
        # only if it points at its start, so hold the buffer too.
        self._ring_memory = bytearray(8 * slots)
        offset = -addressof(self._ring_memory) % (4 * slots)
        self._ring = memoryview(self._ring_memory)[offset : offset + 4 * slots]

        previous = _lines.get(self.gpio)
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
        if not self._frames:
            raise ValueError("this strip was deinitialised or replaced; make a new one")
        if freq() != self._clock_hz:
            self._clock_hz = checked_clock_hz()
            self._machine.set_rate(self._bit_rate_hz, self._clock_hz)
        if self._has_caught_up() or self._wait_for(Line._has_caught_up):
            pixels, commands = self._pixels, self._commands
            for frame in self._frames:
                # Just after send_commands(), either of the other two may be on the wire.
                if not (
                    frame is pixels or frame is commands or (not pixels and self._is_sending(frame))
                ):
                    return frame
        raise RuntimeError(
            "state machine %d was stopped by other code; make the strip again"
            % self._machine.number
        )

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

    def start(self, send_last_frame: "Callable[[], None]") -> None:
        """Takes over the pin. `send_last_frame` is called before this line stops in its turn."""
        data, control, machine = self._data, self._control, self._machine
        previous = _lines.get(self.gpio)
        if previous:
            gc.collect()  # now, and not in the gap between the two lines
            previous._finish()
            if previous._machine.number != machine.number:
                previous._machine.release()
        self._send_last_frame = send_last_frame
        _lines[self.gpio] = self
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

    def stop(self, at_idle: bool = True) -> None:
        """Frees the hardware, and holds the pin at its idle level or at the other one."""
        if _lines.get(self.gpio) is self:
            self._finish()
            Pin(self.gpio, Pin.OUT, value=self._idle_level == at_idle)
            self._machine.release()
            self._close_dma()
            del _lines[self.gpio]

    def _finish(self) -> None:
        """Lets the last frame go out whole, and leaves both channels still."""
        data, control = self._data, self._control
        try:
            self._send_last_frame()
            self._wait_for(Line._has_caught_up)
        except (RuntimeError, ValueError):
            pass  # a line that can no longer send must still be freed
        # Break the chain first: an abort can restart a chained channel (erratum RP2350-E5).
        control.ctrl = control.pack_ctrl(enable=False)
        self._wait_for(Line._has_drained)
        data.ctrl = data.pack_ctrl(enable=False)
        data.active(False)
        sleep_us(_LATCH_US)
        self._frames = []
        self._pixels = self._commands = None

    def _close_dma(self) -> None:
        self._data.close()
        self._control.close()

    def _wait_for(self, condition: "Callable[[Line], bool]") -> bool:
        """False if the wire has stopped. A working one needs two frames and the FIFO's worth."""
        start = ticks_us()
        while True:
            # The time is taken first, so that a long interrupt here is not taken for a stop.
            late = ticks_diff(ticks_us(), start) > 3 * self._frame_us + 1000
            if condition(self):
                return True
            if late:
                return False

    def _has_caught_up(self) -> bool:
        if self._pixels is None or self._is_sending(self._pixels):
            return True
        # A command frame may have gone out before the pixels or after them; the time tells.
        early_us = ticks_diff(self._pixels_due, ticks_us())
        return self._is_sending(self._commands) and not 0 < early_us <= 2 * self._frame_us

    def _has_drained(self) -> bool:
        return not (self._data.active() or self._machine.hardware.tx_fifo())

    def _is_sending(self, frame: "bytearray | None") -> bool:
        return frame is not None and 0 <= self._data.read - addressof(frame) < self._frame_bytes

    def _next_slot(self) -> int:
        return self._running and (self._control.read - addressof(self._ring)) >> 2
