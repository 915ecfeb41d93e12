"""A backup line: a second line, for the first chip's FDIN.

A chip that listens to FDIN drops the first display packet. So this line carries the main one's
frame with one packet more, between the header and the pixels.
"""

from tmled._base.checks import setting_error
from tmled._board.pins import gpio_number
from tmled._driver.frames.strip_encoder import PREAMBLE_BYTES
from tmled._driver.line import Line
from tmled._driver.line.wiring import Wiring
from tmled._driver.strips.transmitter import Transmitter
from tmled._kernels.buffers import EVERYTHING

if False:
    from tmled._base.types import Buffer
    from tmled._driver.frames.strip_encoder import StripEncoder
    from tmled._driver.line.base import BaseLine
    from tmled._driver.pixels.pixels import Pixels

_PACKET_BYTES = 3


class BackedUpTransmitter(Transmitter):
    def __init__(
        self, encoder: "StripEncoder", wiring: Wiring, drawn_on: "list[Pixels]", backup_pin: object
    ) -> None:
        gpio = gpio_number(backup_pin, "backup_pin")
        if gpio in wiring.gpios:
            raise setting_error(
                "backup_pin", "pin and backup_pin are both GPIO %d; choose another" % gpio
            )
        super().__init__(encoder, wiring, drawn_on)
        size = encoder.measure(_PACKET_BYTES)
        own_wiring = Wiring([gpio], wiring.invert, None)
        self._backup: BaseLine = Line(own_wiring, encoder.chip, encoder.program, size, False)
        # The header and the pixels of each frame of either line, by the frame's id().
        self._parts: dict[int, tuple[memoryview, memoryview]] = {}
        for frame in self.line.frames:
            self._divide(frame, 0)
        for frame in self._backup.frames:
            encoder.prepare(frame, _PACKET_BYTES)
            self._divide(frame, _PACKET_BYTES)

    def start(self) -> None:
        self.show()
        first, second = self.line, self._backup
        first.partner, second.partner = second, first
        first.check_pins()
        second.check_pins()
        # The line that needs new hardware goes first: if it gets none, no old strip is lost.
        if first.replaced() and first.wiring.state_machine is None:
            first, second = second, first
        first.start(self._send_last_frame)
        try:
            second.start(self._send_last_frame)
        except BaseException:
            self.stop()
            raise

    def show(self) -> "Buffer | None":
        if self._backup.is_busy:
            return None
        try:
            self._backup.is_busy = True
            sent = Transmitter.show(self)  # super() would allocate
            if sent:
                self._send_copy(sent)
            return sent
        finally:
            self._backup.is_busy = False

    def can_restart(self) -> bool:
        return False

    def stop(self) -> None:
        try:
            self._backup.stop()
        finally:
            self.line.stop()

    def _send_copy(self, sent: "Buffer") -> None:
        frame = self._backup.spare_frame()
        header, packets = self._parts[id(frame)]
        header[EVERYTHING], packets[EVERYTHING] = self._parts[id(sent)]
        self._backup.send(frame)

    def _divide(self, frame: "Buffer", gap_bytes: int) -> None:
        view, start = memoryview(frame), PREAMBLE_BYTES + self.encoder.chip.header_bytes
        packets = view[start + gap_bytes :][: len(self.encoder.all_sources()[0].pixels)]
        self._parts[id(frame)] = view[PREAMBLE_BYTES:start], packets
