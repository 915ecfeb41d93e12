"""TM1825: three RGB pixels a chip. A frame is all PWM packets, or all current packets."""

from tmled._chips.chip import Chip

_CURRENT_MARK = 0xFF0000
_STEP_BITS = 5
_FIRST_STEP_BIT = 11  # the other two follow below it, and bit 0 is the factory test


class TM1825Chip(Chip):
    name = "TM1825"
    idle_level = 1
    is_dark_while_active = True  # whereas an idle line starts the demo
    pixels_per_chip = 3
    highest_first_byte = 0xFE  # FF starts a current packet
    has_command_frames = True
    lowest_ma = 10
    highest_ma = 41
    top_step = 31
    idd_ua = 8000

    def current_shift(self, place: int) -> int:
        return _FIRST_STEP_BIT - _STEP_BITS * place

    def current_packet(self, steps: bytes, factory_test: bool) -> bytes:
        """`steps` are one pixel's currents, in the order of the wire."""
        word = _CURRENT_MARK | factory_test
        for place, step in enumerate(steps):
            word |= step << self.current_shift(place)
        return word.to_bytes(3, "big")


class HighSpeedTM1825Chip(TM1825Chip):
    """With its SET pin high."""

    bit_rate_hz = 1_600_000
