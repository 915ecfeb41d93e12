"""What every chip's driver does: its options and show()."""

from tmled._base.checks import flag, integer, number, setting_error
from tmled._base.limits import MAX_GAMMA, MAX_STRIP_PIXELS, MIN_GAMMA
from tmled._board.pins import gpio_number
from tmled._driver.frames.source import FrameSource, curve_for
from tmled._driver.frames.strip_encoder import StripEncoder
from tmled._driver.line.wiring import Wiring
from tmled._driver.pixels.colors import order_letters, wire_order
from tmled._driver.pixels.pixels import Pixels, check_size
from tmled._driver.strips.connected import Connected
from tmled._driver.strips.transmitter import Transmitter

if False:
    from collections.abc import Sequence
    from typing import Self

    from tmled._base.types import Buffer, Current, Keywords
    from tmled._driver.chips.chip import Chip


def tint_for(white_k: "float | None") -> "tuple[float, ...]":
    """None is a neutral white."""
    if white_k is None:
        return FrameSource.white_tint
    from tmled._driver.frames.tints import white_tint

    return white_tint(white_k)


class Strip(Pixels, Connected):
    """A chip's class names its `_chip`, and builds its commands if it has any."""

    _chip: "Chip"
    _lane_pixels: "memoryview | None" = None  # a lane's part of what all lanes share

    def __init__(
        self,
        pin: object,
        n: int,
        *,
        brightness: float = 1.0,
        gamma: float = 1.0,
        color_correction: "Sequence[float] | None" = None,
        order: "str | None" = None,
        skip: int = 0,
        reverse: bool = False,
        invert: bool = False,
        auto_write: bool = False,
        state_machine: "int | None" = None,
    ) -> None:
        integer("n", n, 1, MAX_STRIP_PIXELS)
        flag("auto_write", auto_write)
        self._gpio = gpio_number(pin)
        chip, width = self._chip, len(self._chip.order)
        try:
            super().__init__(self._lane_pixels or bytearray(n * width), width)
            rewiring, channels = None, wire_order(order, chip.order)
            if (skip, reverse) != (0, False):
                from tmled._driver.frames.rewiring import Rewiring

                # To lend them ends the hint that all are alike, which null pixels are not.
                rewiring = Rewiring(self._lend_pixels(), width, skip, reverse)
            self._source = FrameSource(chip, self._buf, self._state, channels, rewiring)
            self._set_gamma(gamma)
            self._source.set_brightness(number("brightness", brightness, 0, 1))
            if color_correction is not None:
                self._set_correction(color_correction)
            self._build_commands()
            if not self._lane_pixels:
                wiring = Wiring([self._gpio], invert, state_machine)
                self._transmitter = self._new_transmitter(StripEncoder(self._source), wiring)
                self._transmitter.start()
        except MemoryError:
            raise setting_error(
                "pixels", "no room for %d pixels; use fewer, or deinit() a strip" % n, MemoryError
            )
        self.auto_write = auto_write

    @classmethod
    def _new_lane(cls, gpio: int, n: int, pixels: memoryview, options: "Keywords") -> "Self":
        """A strip that draws on `pixels` and starts no line. Its group gives it a transmitter."""
        lane = object.__new__(cls)
        lane._lane_pixels = pixels
        cls.__init__(lane, gpio, n, **options)
        return lane

    @property
    def brightness(self) -> float:
        """0 to 1. It scales what is sent, and leaves the pixels as they were written."""
        return self._source.brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        if number("brightness", value, 0, 1) < 1:
            self._transmitter.encoder.reserve_for_dimming()
        self._source.set_brightness(value)
        self._changed()

    @property
    def gamma(self) -> float:
        """0.1 to 5. Values are raised to this power before brightness is applied."""
        return self._source.gamma

    @gamma.setter
    def gamma(self, value: float) -> None:
        self._set_gamma(value)
        self._source.set_brightness(self.brightness)  # in place of any level of a controller
        self._changed()

    @property
    def color_correction(self) -> "Sequence[float]":
        """The share of its light, from 0 to 1, that each of R, G, B(, W) is left."""
        return self._source.correction[: self._width]

    @color_correction.setter
    def color_correction(self, value: "Sequence[float] | None") -> None:
        self._set_correction(value)
        self._changed()

    @property
    def current_ma(self) -> "Current":
        """The current of an output that is fully on."""
        return self._chip.highest_ma

    @property
    def byteorder(self) -> str:
        """The channels' order on the wire."""
        return order_letters(self._source.order)

    def show(self) -> None:
        """Hands the pixels and settings to the line, which repeats them until the next call."""
        if len(self._buf) != self._size:
            check_size(self._buf, self._size)
        self._transmitter.show()

    write = show

    def __repr__(self) -> str:
        facts = (type(self).__name__, self._gpio, len(self), self.current_ma)
        return "%s(pin=%d, n=%d, current_ma=%r)" % facts

    def _set_correction(self, value: "Sequence[float] | None") -> None:
        from tmled._driver.frames.tints import set_correction

        set_correction(self._source, value)

    def _at_kelvin(self, kelvin: int) -> bytes:
        from tmled._driver.frames.tints import color_at

        return color_at(self._source, kelvin)

    def _set_gamma(self, value: float) -> None:
        curve = curve_for(number("gamma", value, MIN_GAMMA, MAX_GAMMA))
        self._source.set_gamma(value, curve)

    def _build_commands(self) -> None:
        """Turns the chip's settings into the packets that the next show() sends."""

    def _rebuild_commands(self) -> None:
        line = self._transmitter.line
        was_busy = line.is_busy
        try:
            line.is_busy = True  # or the background could send them before they are dimmed
            self._build_commands()
        finally:
            line.is_busy = was_busy
        self._changed()

    def _new_transmitter(self, encoder: StripEncoder, wiring: Wiring) -> Transmitter:
        return Transmitter(encoder, wiring, [self])

    def _own_sources(self) -> "list[FrameSource]":
        return [self._source]

    def _lend_pixels(self) -> "Buffer":
        return self.buf
