"""All that the frames of one strip are made from."""

from tmled._kernels.scales import FULL_SCALE, ROUNDS_FIRST

if False:
    from array import array
    from typing import Protocol

    from tmled._base.types import Buffer
    from tmled._driver.chips.chip import Chip
    from tmled._driver.frames.rewiring import Rewiring

    class Shading(Protocol):
        """What keeps a source's scale, in the place of its brightness alone."""

        def reset(self) -> None:
            """After a change of the strip's own settings. It drops any controller's level."""

        def follow_currents(self) -> None: ...

        def write(self, frame: Buffer, plan: array[int]) -> None:
            """Makes the packets of a source whose scale is UNEVEN."""

    class Raiser(Protocol):
        def raise_currents(self) -> None:
            """Puts in the commands the rises that have waited for their pixels to go out."""


UNEVEN = -2  # in the place of a scale: the channels differ, or are dithered
PLAIN_SCALE_STEP = FULL_SCALE // 256  # as CircuitPython's PixelBuf scales, so that it can be used


class Changes:
    """What is new since the last frame. The strips of one line share one of these."""

    phase = 0  # of the dithering, for the frame that is being made
    raisers: "tuple[Raiser, ...]" = ()

    def __init__(self) -> None:
        self.levels = self.headers = True
        self.commands = False
        self.has_rises = False  # of currents, for the `raisers` to make

    def raise_currents(self) -> None:
        for raiser in self.raisers:
            raiser.raise_currents()
        self.has_rises = False


def curve_for(gamma: float) -> "array[int] | None":
    """None is a straight line."""
    if gamma == 1:
        return None
    from tmled._driver.frames.gamma import gamma_curve

    return gamma_curve(gamma)


class FrameSource:
    """A strip keeps its pixels and settings here, and an encoder reads them."""

    commands = bytearray()  # a packet for each pixel, if the chip has command frames
    current_steps = bytes(4)  # of R, G, B(, W), as the user has set them
    has_pixel_currents = False  # whether `commands` has others for some pixels
    is_smooth = False  # whether dithering, and the currents of any chip, take part in dimming
    correction: "tuple[float, ...]" = (1, 1, 1, 1)
    white_tint: "tuple[float, ...]" = (1, 1, 1)  # the R, G and B in the light of W
    light: "Shading | None" = None
    rewiring: "Rewiring | None" = None  # which makes `pixels` from `drawn`

    def __init__(
        self,
        chip: "Chip",
        drawn: "Buffer",
        state: bytearray,
        order: bytes,
        rewiring: "Rewiring | None",
    ) -> None:
        """`state` is that of the user's pixels, and `order` has the channels as they are sent."""
        self.chip = chip
        self.drawn = self.pixels = drawn
        if rewiring:
            self.rewiring, self.pixels = rewiring, rewiring.wired
        self.state = state
        self.order = order
        self.header: bytes | bytearray = b""
        self.changes = Changes()
        self.scale = FULL_SCALE
        if chip.has_command_frames:
            self.commands = bytearray(len(self.pixels))

    def set_gamma(self, gamma: float, curve: "array[int] | None") -> None:
        self.gamma = gamma
        self.curve = curve
        self.changes.levels = True

    def set_brightness(self, brightness: float) -> None:
        """Also after a new gamma."""
        self.brightness = brightness
        if self.light:
            self.light.reset()
        else:
            scale = int(brightness * 256 + 0.5) * PLAIN_SCALE_STEP
            self.set_scale(scale | ROUNDS_FIRST if self.curve else scale)

    def set_scale(self, scale: int) -> None:
        if scale != self.scale:
            self.scale = scale
            self.changes.levels = True

    def set_currents(self, steps: bytes, header: bytes) -> None:
        """`header` sets them, unless they are in `commands` already."""
        self.current_steps = steps
        if header:
            self.header, self.changes.headers = header, True
        if self.light:
            self.light.follow_currents()

    def on_wire(self, steps: bytes) -> bytes:
        """A current belongs to a colour, so it goes to the same output as that colour."""
        return bytes([steps[channel] for channel in self.order])
