"""The chips' logic, written from the datasheets. It shares no code with the drivers.

Each chip takes the bits of one frame, keeps its share and returns what it forwards.
"""

from collections.abc import Iterable, Mapping

from tmled_tools.sim.datasheets import MS

# One value an output: R, G, B and, on some chips, W.
Outputs = tuple[float, ...]
INPUTS = ("din", "fdin")


class HeaderError(Exception):
    """The chip drops this frame, and forwards nothing of use."""


def split(bits: str, width: int) -> list[int]:
    return [int(bits[at : at + width], 2) for at in range(0, len(bits), width)]


def check_inverse(c1: str, c2: str) -> None:
    if len(c1) != len(c2) or any(one == other for one, other in zip(c1, c2, strict=True)):
        raise HeaderError(f"C2 {c2} is not the inverse of C1 {c1}")


class Chip:
    """As it stands, a chip with a fixed current that takes one packet a pixel."""

    pixels = 1
    order = "RGB"  # of the outputs in a packet
    channels = 3
    power_on_ma: float
    dark_while_low = False

    def __init__(self) -> None:
        self.pwm: list[Outputs] = [(0,) * self.channels] * self.pixels
        self.set_ma: list[Outputs] = [(self.power_on_ma,) * self.channels] * self.pixels

    def hear(self, din: str, fdin: str, start_ns: float, end_ns: float) -> str:
        """Takes a frame on either input. Most chips have only DIN."""
        return din and self.receive(din)

    def receive(self, bits: str) -> str:
        size = 8 * self.channels
        share = size * self.pixels
        if len(bits) >= share:
            for pixel in range(self.pixels):
                self.take_packet(pixel, bits[size * pixel : size * pixel + size])
        return bits[share:]

    def take_packet(self, pixel: int, packet: str) -> None:
        values = dict(zip(self.order, split(packet, 8), strict=True))
        self.pwm[pixel] = tuple(values[output] for output in "RGBW"[: self.channels])

    @staticmethod
    def drawn_ma(outputs_ma: Iterable[float]) -> float:
        """What one pixel's outputs take from the supply."""
        return sum(outputs_ma)

    @staticmethod
    def duty(pwm: float) -> float:
        return pwm / 256


class TM1923(Chip):
    power_on_ma = 18


class TM1925(Chip):
    pixels = 3
    power_on_ma = 20


class TM1825(Chip):
    pixels = 3
    power_on_ma = 10
    dark_while_low = True
    in_factory_test = False

    def take_packet(self, pixel: int, packet: str) -> None:
        if packet.startswith("11111111"):
            self.set_ma[pixel] = tuple(10 + step for step in split(packet[8:23], 5))
            self.in_factory_test = packet[23] == "1"
        else:
            super().take_packet(pixel, packet)


class TM1829(TM1825):
    pixels = 1
    dark_while_low = False


class TM1814(Chip):
    channels = 4
    order = "WRGB"
    power_on_ma = 6.5

    def receive(self, bits: str) -> str:
        c1, c2, packet = bits[:32], bits[32:64], bits[64:96]
        check_inverse(c1, c2)
        if len(packet) == 32:
            white, *others = steps = split(c1, 8)
            if max(steps) > 63:
                raise HeaderError(f"C1 {c1} has a bit set that must be 0")
            self.set_ma = [tuple(6.5 + step / 2 for step in (*others, white))]
            self.take_packet(0, packet)
        return c1 + c2 + bits[96:]


class TwoInputChip(Chip):
    """In auto mode it starts on DIN, and turns to its other input after each spell of silence."""

    swap_after_ns: float
    header_bits: int
    modes: Mapping[int, str] = {0xFFFFFF: "auto", 0xFFFFFA: "din", 0xFFFFF5: "fdin"}
    mode = "auto"
    last_input = "din"
    silent_since_ns: float | None = None  # its power comes on with the first frame of the strip

    def listens_to(self, at_ns: float) -> str:
        if self.mode in ("din", "fdin"):
            return self.mode
        if self.silent_since_ns is None:
            self.silent_since_ns = at_ns
        swaps = max(at_ns - self.silent_since_ns, 0) // self.swap_after_ns
        return INPUTS[(INPUTS.index(self.last_input) + int(swaps)) % 2]

    def hear(self, din: str, fdin: str, start_ns: float, end_ns: float) -> str:
        listening = self.listens_to(start_ns)
        # FDIN carries the packet of the chip before as well, which this one drops.
        bits = (
            din if listening == "din" else fdin[: self.header_bits] + fdin[self.header_bits + 24 :]
        )
        if not bits:
            return ""
        self.last_input, self.silent_since_ns = listening, end_ns
        return self.receive(bits)

    def receive(self, bits: str) -> str:
        header, packets = bits[: self.header_bits], bits[self.header_bits :]
        c1, c2, c3 = header[:24], header[24:48], header[48:]
        check_inverse(c1, c2)
        if int(c1, 2) not in self.modes:
            raise HeaderError(f"C1 {c1} is not a mode")
        if len(packets) >= 24:
            self.take_currents(c3)
            self.mode = self.modes[int(c1, 2)]
        return header + super().receive(packets)

    def take_currents(self, c3: str) -> None:
        """Only a TM1908 has that command."""


class TM1914(TwoInputChip):
    power_on_ma = 18
    swap_after_ns = 300 * MS
    header_bits = 48


class TM1908(TwoInputChip):
    power_on_ma = 2
    swap_after_ns = 160 * MS
    header_bits = 72
    modes: Mapping[int, str] = {**TwoInputChip.modes, 0xFFFFF0: "test"}

    def take_currents(self, c3: str) -> None:
        if max(split(c3, 8)) > 127:
            raise HeaderError(f"C3 {c3} has a bit set that must be 0")
        self.set_ma = [tuple(2 + 23 * step / 127 for step in split(c3, 8))]

    @staticmethod
    def duty(pwm: float) -> float:
        return (pwm / 255) ** 2.2  # assumed: the datasheet does not give its curve


class TM1934(Chip):
    power_on_ma = 15


class WS2811(Chip):
    power_on_ma = 16.5


class WS2812B(Chip):
    order = "GRB"
    power_on_ma = 16


class WS2815(Chip):
    order = "GRB"
    power_on_ma = 15

    @staticmethod
    def drawn_ma(outputs_ma: Iterable[float]) -> float:
        """The datasheet's 0.18 W at 12 V is one channel's current, so the three share it."""
        return max(outputs_ma)


class SK6812(Chip):
    order = "GRB"
    power_on_ma = 12


class SK6812RGBW(Chip):
    channels = 4
    order = "GRBW"  # assumed: reels are made so, although the datasheet has R first
    power_on_ma = 20  # assumed: the datasheet gives 9 mA for a colour, and 0.25 W for all four


_TITANS = TM1814, TM1825, TM1829, TM1908, TM1914, TM1923, TM1925, TM1934
_OTHERS = WS2811, WS2812B, WS2815, SK6812, SK6812RGBW
MODELS = {model.__name__: model for model in _TITANS + _OTHERS}
