"""The five chips' logic, written from the datasheets. It shares no code with the drivers.

Each chip takes the bits of one frame, keeps its share and returns what it forwards.
"""

from tmled_tools.sim.datasheets import MS

# One value an output: R, G, B and, on a TM1814, W.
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
    """As it stands, a chip with a fixed current that takes one R, G, B packet a pixel."""

    pixels = 1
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
        share = 24 * self.pixels
        if len(bits) >= share:
            for pixel in range(self.pixels):
                self.take_packet(pixel, bits[24 * pixel : 24 * pixel + 24])
        return bits[share:]

    def take_packet(self, pixel: int, packet: str) -> None:
        self.pwm[pixel] = tuple(split(packet, 8))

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


class TM1814(Chip):
    channels = 4
    power_on_ma = 6.5

    def receive(self, bits: str) -> str:
        c1, c2, packet = bits[:32], bits[32:64], bits[64:96]
        check_inverse(c1, c2)
        if len(packet) == 32:
            white, *others = steps = split(c1, 8)
            if max(steps) > 63:
                raise HeaderError(f"C1 {c1} has a bit set that must be 0")
            self.set_ma = [tuple(6.5 + step / 2 for step in (*others, white))]
            white, *others = split(packet, 8)
            self.pwm = [(*others, white)]
        return c1 + c2 + bits[96:]


class TM1908(Chip):
    """In auto mode it starts on DIN, and turns to its other input after each 160 ms of silence."""

    power_on_ma = 2
    swap_after_ns = 160 * MS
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
        bits = din if listening == "din" else fdin[:72] + fdin[96:]
        if not bits:
            return ""
        self.last_input, self.silent_since_ns = listening, end_ns
        return self.receive(bits)

    def receive(self, bits: str) -> str:
        c1, c2, c3, packet = (bits[at : at + 24] for at in range(0, 96, 24))
        check_inverse(c1, c2)
        modes = {0xFFFFFF: "auto", 0xFFFFFA: "din", 0xFFFFF5: "fdin", 0xFFFFF0: "test"}
        if int(c1, 2) not in modes:
            raise HeaderError(f"C1 {c1} is not a mode")
        if len(packet) == 24:
            if max(split(c3, 8)) > 127:
                raise HeaderError(f"C3 {c3} has a bit set that must be 0")
            self.mode = modes[int(c1, 2)]
            self.set_ma = [tuple(2 + 23 * step / 127 for step in split(c3, 8))]
            self.take_packet(0, packet)
        return c1 + c2 + c3 + bits[96:]

    @staticmethod
    def duty(pwm: float) -> float:
        return (pwm / 255) ** 2.2  # assumed: the datasheet does not give its curve


MODELS = {model.__name__: model for model in (TM1814, TM1825, TM1908, TM1923, TM1925)}
