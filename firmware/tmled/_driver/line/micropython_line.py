"""Repeats frames for ever, with two DMA channels and no help from the CPU.

The data channel feeds one frame to the state machine, then starts the control channel. That
takes the next address from a ring of slots and restarts the data channel with it. To change
frames the CPU only rewrites slots, so a frame is either sent whole or not yet begun.

Most chips need one slot. A chip with command frames has up to 32, one of which holds those.
"""

from time import sleep_us, ticks_add, ticks_diff, ticks_us

from machine import Pin, freq
from uctypes import addressof

from tmled._driver.line.base import BaseLine, checked_clock_hz
from tmled._driver.line.micropython_machine import ClaimedMachine, claim_dma_pair
from tmled._kernels.bytewise import point_slots

if False:
    from typing import Any

    from tmled._base.types import Buffer
    from tmled._driver.chips.chip import Chip
    from tmled._driver.line.wiring import Wiring
    from tmled._driver.pio.program import Program

_READ_ADDR_TRIG = 15  # among a DMA channel's registers
_SLOT_BYTES = 4
_MAX_SLOTS = 32
_NO_SLOT = -1
_COMMAND_PERIOD_US = 1_000_000  # at most
_LATCH_US = 350  # the last word leaving the state machine, then the longest reset


class _NoChannel:
    """Stands in for one that is not claimed, so that asking where it reads cannot fail."""

    read = -1


class Line(BaseLine):
    _machine: ClaimedMachine
    _data: "Any" = _NoChannel  # an rp2.DMA, whose stubs lack its registers
    _control: "Any"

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
        self._clock_hz = checked_clock_hz(freq())
        # One on the wire, one to write, and one for commands.
        self.frames = [bytearray(frame_bytes) for _ in range(2 + has_commands)]
        self._frame_bytes = frame_bytes
        self.frame_us = frame_bits * 1_002_000 // chip.bit_rate_hz + 5  # never too short
        self._pixels: Buffer | None = None  # the frames that the slots point at
        self._commands: Buffer | None = None
        self._pixels_address = 0
        self._command_slot, self._pixels_due_us = _NO_SLOT, ticks_us()
        self._is_running = False

        slots = _MAX_SLOTS if has_commands else 1
        while slots * self.frame_us > _COMMAND_PERIOD_US:
            slots //= 2
        self._slots = slots
        # DMA wraps only at a multiple of the ring's size.
        ring_bytes = slots * _SLOT_BYTES
        memory = bytearray(2 * ring_bytes)
        self._ring = memoryview(memory)[-addressof(memory) % ring_bytes :][:ring_bytes]

    def is_ready(self) -> bool:
        if not (self._is_running and self._pixels) or self._is_sending(self._pixels):
            return True
        # A command frame may have gone out before the pixels or after them; the time tells.
        early_us = ticks_diff(self._pixels_due_us, ticks_us())
        return self._is_sending(self._commands) and not 0 < early_us <= 2 * self.frame_us

    def spare_frame(self) -> "Buffer":
        if freq() != self._clock_hz and self.frames:
            self._clock_hz = checked_clock_hz(freq())
            self._machine.set_rate(self._clock_hz)
        if not 0 <= self._data.read - self._pixels_address < self._frame_bytes:
            self._catch_up()
        frames = self.frames
        return frames[frames[0] is self._pixels] if self._commands is None else self._third_frame()

    def send(self, frame: "Buffer") -> None:
        # Ctrl-C lands only on a branch, so it cannot part these three steps.
        address = self._pixels_address = addressof(frame)
        point_slots(self._ring, self._slots, address, self._command_slot)
        self._pixels = frame
        if self._commands:
            ahead = 2 if self._next_slot() == self._command_slot else 1
            self._pixels_due_us = ticks_add(ticks_us(), ahead * self.frame_us)

    def send_commands(self, frame: "Buffer") -> None:
        """It is the next on the wire, and one in every turn of the ring."""
        point_slots(self._ring, self._slots, addressof(frame), _NO_SLOT)
        self._commands = frame
        self._pixels = None
        self._command_slot = self._next_slot()

    def in_use(self) -> object:
        """All that has to stay in RAM for the line to go on repeating its frame."""
        return self.frames, self._ring, self._data, self._control

    def _claim(self, previous: "Line | None") -> None:
        channels = [previous._data, previous._control] if previous else claim_dma_pair()
        try:
            self._machine = ClaimedMachine(self, previous._machine if previous else None)
        except BaseException:
            for channel in () if previous else channels:
                channel.close()
            raise
        self._data, self._control = channels

    def _begin(self, previous: "Line | None") -> None:
        data, control = self._data, self._control
        machine = self._machine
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
                treq_sel=machine.tx_request(),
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
                ring_size=len(bin(len(self._ring))) - len("0b1"),  # log2 of its bytes
                high_pri=True,
            ),
            trigger=True,
        )
        self._is_running = True

    def _drain(self) -> None:
        data, control = self._data, self._control
        # Break the chain first: an abort can restart a chained channel (erratum RP2350-E5).
        control.ctrl = control.pack_ctrl(enable=False)
        self._wait_for(lambda _: not (data.active() or self._machine.hardware.tx_fifo()))
        data.ctrl = data.pack_ctrl(enable=False)
        data.active(False)
        sleep_us(_LATCH_US)
        # An address would keep its frame on the heap.
        point_slots(self._ring, self._slots, 0, _NO_SLOT)
        self._pixels = self._commands = None
        self._pixels_address = 0

    def _release(self) -> None:
        self._hold_pins([])
        self._machine.release()
        data, self._data = self._data, _NoChannel
        data.close()
        self._control.close()

    def _hold_pins(self, handed_on: "list[int]") -> None:
        for gpio in self.gpios:
            if gpio not in handed_on:
                Pin(gpio, Pin.OUT, value=self.wiring.stopped_level(self.chip, gpio))

    def _third_frame(self) -> "Buffer":
        """The spare one of a line that has commands."""
        pixels, commands = self._pixels, self._commands
        for frame in self.frames:
            # Just after send_commands(), either of the other two may be on the wire.
            if (
                frame is not pixels
                and frame is not commands
                and (pixels or not (self._is_running and self._is_sending(frame)))
            ):
                break
        return frame

    def _is_sending(self, frame: "Buffer | None") -> bool:
        return frame is not None and 0 <= self._data.read - addressof(frame) < self._frame_bytes

    def _next_slot(self) -> int:
        """The slot that is read next, or is being read at this moment.

        While a read is under way, the register gives its next address less one word, without
        regard to the wrap (erratum RP2040-E12). So the last slot shows as the one before the first.
        """
        if not self._is_running:
            return 0
        return (self._control.read - addressof(self._ring)) // _SLOT_BYTES % self._slots
