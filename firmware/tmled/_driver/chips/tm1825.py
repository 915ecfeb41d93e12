"""TM1825: three RGB pixels a chip. A frame is all PWM packets, or all current packets."""

from tmled._base.runtime import off_heap
from tmled._driver.chips.chip import Chip

_CURRENT_MARK = 0xFF
_STEP_BITS = 5
_FIRST_STEP_BIT = 11  # the other two follow below it
_FACTORY_TEST = 1


class TM1825Chip(Chip):
    name = "TM1825"
    options: "tuple[str, ...]" = ("current_ma", "high_speed")
    idle_level = 1
    is_dark_while_active = True  # whereas an idle line starts the demo
    pixels_per_chip = 3
    highest_first_byte = 0xFE  # FF starts a current packet
    has_command_frames = True
    lowest_ma = 10
    highest_ma = 41
    top_step = 31
    idd_ua = 8000

    def at_high_speed(self) -> "TM1825Chip":
        return HighSpeedTM1825Chip()

    def current_shift(self, place: int) -> int:
        return _FIRST_STEP_BIT - _STEP_BITS * place

    def current_packet(self, steps: bytes, factory_test: bool) -> bytes:
        """`steps` are one pixel's currents, in the order of the wire."""
        packet = bytearray((_CURRENT_MARK, 0, factory_test))
        self.put_steps(packet, bytearray(steps))
        return bytes(packet)

    @off_heap
    def put_steps(self, commands: bytearray, steps: bytearray) -> None:
        word = commands[2] & _FACTORY_TEST
        for place in range(len(steps)):
            word |= steps[place] << self.current_shift(place)
        commands[1], commands[2] = word >> 8, word & 0xFF


class HighSpeedTM1825Chip(TM1825Chip):
    """With its SET pin high."""

    bit_rate_hz = 1_600_000


CHIP = TM1825Chip()
