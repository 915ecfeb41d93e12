"""A line with no pin, for a computer: it keeps the last frames, for tests and previews to read."""

from tmled._driver.line.base import BaseLine

if False:
    from tmled._base.types import Buffer
    from tmled._driver.chips.chip import Chip
    from tmled._driver.line.wiring import Wiring
    from tmled._driver.pio.program import Program


class Line(BaseLine):
    last_commands = last_frame = b""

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
        self.frames = [bytearray(frame_bytes)]
        self.frame_us = frame_bits * 1_000_000 // chip.bit_rate_hz

    def is_ready(self) -> bool:
        return True

    def spare_frame(self) -> "Buffer":
        self._catch_up()
        return self.frames[0]

    def send(self, frame: "Buffer") -> None:
        self.last_frame = bytes(frame)

    def send_commands(self, frame: "Buffer") -> None:
        self.last_commands = bytes(frame)

    def _do_nothing(self, previous: object = None) -> None:
        """There is no hardware to claim, start, drain or free."""

    _claim = _begin = _drain = _release = _do_nothing
