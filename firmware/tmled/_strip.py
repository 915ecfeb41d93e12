"""What every chip's driver does: from pixels, through an encoder, to a line."""

from tmled._check import flag, integer, number
from tmled._pixels import Pixels

if False:
    from collections.abc import Callable
    from typing import Self

    from tmled._types import Current


class Strip(Pixels):
    """A chip's class gives these facts, and builds its commands if it has any."""

    _IDLE_LEVEL: int
    _FIXED_MA: int
    _send_commands: "Callable[[], None]"
    _ORDER = "RGB"
    _BIT_RATE_HZ = 800_000
    _RESET_US = 250
    _PIXELS_PER_CHIP = 1
    _HEADER_BYTES = 0
    _FIRST_MAX = 0xFF  # the highest byte that a PWM packet may start with
    _HAS_COMMAND_FRAMES = False

    def __init__(
        self,
        pin: object,
        n: int,
        *,
        brightness: float = 1.0,
        gamma: float = 1.0,
        order: "str | None" = None,
        invert: bool = False,
        auto_write: bool = False,
        state_machine: "int | None" = None,
    ) -> None:
        # Loaded by the first strip, so that importing a chip is cheap and needs no hardware.
        from tmled._encoder import Encoder, wire_order
        from tmled._transport import Line

        integer("n", n, 1, 4096)
        flag("auto_write", auto_write)
        idle_level = self._IDLE_LEVEL ^ flag("invert", invert)
        channels = wire_order(order, self._ORDER)
        reset_bits = self._RESET_US * self._BIT_RATE_HZ // 1_000_000
        try:
            super().__init__(n, len(channels))
            encoder = self._encoder = Encoder(
                n, channels, self._HEADER_BYTES, self._PIXELS_PER_CHIP, self._FIRST_MAX
            )
            self.brightness = brightness
            self.gamma = gamma
            self._build_commands()
            self._line = Line(
                pin,
                idle_level,
                self._BIT_RATE_HZ,
                reset_bits + encoder.bits,
                encoder.new_frame(reset_bits),
                self._HAS_COMMAND_FRAMES,
                state_machine,
            )
        except MemoryError:
            raise MemoryError("no room for %d pixels; use fewer, or deinit() a strip" % n)
        self._showing = False
        self.show()
        self._line.start(self._send_black)
        self.auto_write = auto_write

    @property
    def brightness(self) -> float:
        """0 to 1. It scales what is sent, and leaves the pixels as they were written."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._encoder.set_brightness(number("brightness", value, 0, 1))
        self._brightness = value
        self._changed()

    @property
    def gamma(self) -> float:
        """0.1 to 5. Values are raised to this power before brightness is applied."""
        return self._gamma

    @gamma.setter
    def gamma(self, value: float) -> None:
        self._encoder.set_gamma(number("gamma", value, 0.1, 5))
        self._gamma = value
        self.brightness = self._brightness

    @property
    def current_ma(self) -> "Current":
        """The current of an output that is fully on."""
        return self._FIXED_MA

    @property
    def byteorder(self) -> str:
        """The channels' order on the wire."""
        return "".join(["RGBW"[index] for index in self._encoder.order])

    def show(self) -> None:
        """Hands the pixels and settings to the line, which repeats them until the next call."""
        self._show(self._sized(self._buf), False)

    write = show

    def deinit(self) -> None:
        """Sends black, then frees the state machine and the DMA channels. Safe to repeat.

        Without a signal the TM1814, TM1923 and TM1925 start their own demo after about half
        a second. A TM1908 stays black. So does a TM1825 on MicroPython, where its line is held
        low for that; CircuitPython lets the pin float.
        """
        self._line.stop()

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        facts = (type(self).__name__, self._line.gpio, len(self), self.current_ma)
        return "%s(pin=%d, n=%d, current_ma=%r)" % facts

    def _build_commands(self) -> None:
        """Turns the chip's settings into the packets that the next show() sends."""

    def _show(self, pixels: bytearray, in_wire_order: bool) -> None:
        if self._showing:
            return  # called by a timer, in the middle of a show() that will do the work
        line = self._line
        try:
            self._showing = True
            if self._HAS_COMMAND_FRAMES:
                self._send_commands()
            frame = line.spare_frame()
            self._encoder.encode(frame, pixels, in_wire_order)
            line.send(frame)
        finally:
            self._showing = False

    def _send_black(self) -> None:
        frame = self._line.spare_frame()
        self._encoder.encode_black(frame)
        self._line.send(frame)
