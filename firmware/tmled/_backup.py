"""The TM1908's backup line: a second line, for the first chip's FDIN.

A chip that listens to FDIN drops the first display packet. So this line carries the main one's
frame with one packet more, between the header and the pixels.
"""

from tmled._encoder import PREAMBLE_BYTES, frame_bytes
from tmled._loops.bulk import EVERYTHING
from tmled._output import Output, Signal
from tmled._transport import Line, gpio_number

if False:
    from typing import Any

_PACKET_BYTES = 3


class BackedUpOutput(Output):
    def __init__(self, pin: object, backup_pin: object) -> None:
        super().__init__(pin)
        self._backup_gpio = gpio_number(backup_pin, "backup_pin")
        if self._backup_gpio == self.gpio:
            raise ValueError("pin and backup_pin are both GPIO %d; choose another" % self.gpio)
        # The header and the pixels of each frame of either line, by the frame's id().
        self._parts: dict[int, tuple[memoryview, memoryview]] = {}

    def start(self, invert: bool, state_machine: "int | None") -> None:
        strip, encoder, extra_bits = self._strip, self.encoder, 8 * _PACKET_BYTES
        backup = self._backup = Line(
            Signal(strip, [self._backup_gpio], invert, None),
            encoder.frame_bits + extra_bits,
            frame_bytes(encoder.bits + extra_bits),
            False,
        )
        for frame in backup.frames:
            encoder.prepare(frame, extra_bits)
            self._divide(frame, _PACKET_BYTES)
        self.prepare(Signal(strip, [self.gpio], invert, state_machine))
        for frame in self.line.frames:
            self._divide(frame, 0)
        strip.show()
        self._start_both(state_machine is not None)

    def show(self, pixels: "Any", known: int) -> None:
        backup = self._backup
        if backup.busy:
            return
        try:
            backup.busy = True
            sent = Output.show(self, pixels, known)  # super() would allocate
            if sent:
                frame = backup.spare_frame()
                header, packets = self._parts[id(frame)]
                header[EVERYTHING], packets[EVERYTHING] = self._parts[id(sent)]
                backup.send(frame)
        finally:
            backup.busy = False

    def stop(self) -> None:
        try:
            self._backup.stop()
        finally:
            self.line.stop()

    def _divide(self, frame: "Any", gap_bytes: int) -> None:
        view, start = memoryview(frame), PREAMBLE_BYTES + self._strip._HEADER_BYTES
        packets = view[start + gap_bytes :][: self._strip._size]
        self._parts[id(frame)] = view[PREAMBLE_BYTES:start], packets

    def _start_both(self, is_machine_named: bool) -> None:
        first, second = self.line, self._backup
        first.partner, second.partner = second, first
        first.check_pins()
        second.check_pins()
        # The line that needs new hardware goes first: if it gets none, no old strip is lost.
        if first.replaced() and not is_machine_named:
            first, second = second, first
        first.start(self.send_black)
        try:
            second.start(self.send_black)
        except BaseException:
            self.stop()
            raise
