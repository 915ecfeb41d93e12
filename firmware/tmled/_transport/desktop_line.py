"""A line with no pin, for a computer: it keeps the last frames, for tests and previews to read."""

from tmled._check import integer
from tmled._transport.line import BaseLine

if False:
    from tmled._output import Signal


def gpio_number(pin: object, name: str = "pin") -> int:
    return integer(name + ", as a GPIO number,", getattr(pin, "number", pin), 0, 47)


class Line(BaseLine):
    last_commands = last_frame = b""

    def __init__(
        self, signal: "Signal", frame_bits: int, frame_bytes: int, has_commands: bool
    ) -> None:
        super().__init__(signal)
        self.frames = [bytearray(frame_bytes)]
        self._frame_us = frame_bits * 1_000_000 // signal.bit_rate_hz

    def spare_frame(self) -> bytearray:
        self._catch_up()
        return self.frames[0]

    def send(self, frame: bytearray) -> None:
        self.last_frame = bytes(frame)

    def send_commands(self, frame: bytearray) -> None:
        self.last_commands = bytes(frame)

    def _has_caught_up(self) -> bool:
        return True

    def _do_nothing(self, previous: object = None) -> None:
        """There is no hardware to claim, start, drain or free."""

    _claim = _begin = _drain = _release = _do_nothing
