"""All that the frames of one strip are made from."""

if False:
    from tmled._base.types import Buffer
    from tmled._chips.chip import Chip

FULL_SCALE = 256  # levels and scales are in 256ths


class Changes:
    """What is new since the last frame. The strips of one line share one of these."""

    def __init__(self) -> None:
        self.levels = self.headers = True
        self.commands = False


def curve_for(gamma: float) -> "bytearray | None":
    """None is a straight line."""
    if gamma == 1:
        return None
    from tmled._frames.gamma import gamma_curve

    return gamma_curve(gamma)


class FrameSource:
    """A strip keeps its pixels and settings here, and an encoder reads them."""

    header = b""
    commands = bytearray()  # a packet for each pixel, if the chip has command frames
    current_steps = bytes(4)  # of R, G, B(, W)

    def __init__(self, chip: "Chip", pixels: "Buffer", state: bytearray, order: bytes) -> None:
        """`state` is that of `pixels`, and `order` has the channels as they go on the wire."""
        self.chip = chip
        self.pixels = pixels
        self.state = state
        self.order = order
        self.changes = Changes()
        self.scale = FULL_SCALE
        if chip.has_command_frames:
            self.commands = bytearray(len(pixels))

    def set_gamma(self, gamma: float, curve: "bytearray | None") -> None:
        self.gamma = gamma
        self.curve = curve
        self.changes.levels = True

    def set_brightness(self, brightness: float) -> None:
        # In 256ths and rounded down, as CircuitPython's PixelBuf scales, so that it can be used.
        self.own_scale = int(brightness * FULL_SCALE + 0.5)
        self.set_scale(self.own_scale)

    def set_scale(self, scale: int) -> None:
        """The scale in use, which a controller may set below the strip's own."""
        if scale != self.scale:
            self.scale = scale
            self.changes.levels = True

    def set_level(self, level: int, share: int) -> None:
        self.set_scale(self.scale_at(level) * share >> 8)

    def scale_at(self, level: int) -> int:
        """The strip's own scale, under a controller's level."""
        return self.own_scale * level >> 8

    def set_header(self, header: bytes, current_steps: bytes) -> None:
        """`current_steps` are those that it sets."""
        self.header, self.current_steps = header, current_steps
        self.changes.headers = True

    def on_wire(self, steps: bytes) -> bytes:
        """A current belongs to a colour, so it goes to the same output as that colour."""
        return bytes([steps[channel] for channel in self.order])
