"""What must be known of a chip to drive it."""


class Chip:
    """A chip's class gives the facts that have no value here, and any that differ."""

    name: str
    # The keys of a config's strip that not every chip takes. A chip that has any also has a strip
    # class, which stands under the chip's name in `strips/<name in lower case>.py`.
    options: "tuple[str, ...]" = ()

    idle_level: int
    bit_rate_hz = 800_000
    reset_us = 250
    needs_long_rests = False  # between pulses, for which pio/ has another cadence
    is_dark_while_active = False  # whether a line held away from idle keeps the outputs off

    order = "RGB"  # of the channels in a packet
    pixels_per_chip = 1
    header_bytes = 0
    highest_first_byte = 0xFF  # of a PWM packet
    has_command_frames = False  # whether its currents travel in frames of their own
    own_gamma = 1.0

    lowest_ma: float
    highest_ma: float
    top_step = 0  # the steps from 0 to this go evenly from the lowest current to the highest
    idd_ua: int  # the most that a chip takes for itself at 5 V
    vdd_resistor_ua = 10_000  # what one is sized for, above 5.5 V. 0 if the chip takes none.
    has_leds_in_series = False  # so that a pixel draws the current of its brightest channel alone

    def at_high_speed(self) -> "Chip":
        """The same chip at its second bit rate, if it has the option `high_speed`."""
        raise NotImplementedError

    def current_shift(self, place: int) -> int:
        """Where the step for byte `place` of a PWM packet lies in a command frame's packet."""
        raise NotImplementedError

    def put_steps(self, commands: bytearray, steps: bytearray) -> None:
        """Changes the currents in a header, or in the first packet of a command frame."""
        raise NotImplementedError

    def bit_periods(self, duration_us: int) -> int:
        return duration_us * self.bit_rate_hz // 1_000_000

    def padding_bytes(self, pixels: int) -> int:
        """What it takes to fill the last chip of a strip."""
        return -pixels % self.pixels_per_chip * len(self.order)
