"""What every chip's driver does: from pixels, through an encoder, to a line."""

import gc

from tmled._check import flag, integer, number
from tmled._encoder import Encoder
from tmled._pixels import Pixels

if False:
    from typing import Any

    from typing_extensions import Self

    from tmled._types import Current

MAX_PIXELS = 4096

# By GPIO. Holding them here keeps a strip running when the script lets go of it.
_running: "dict[int, Strip]" = {}


class Strip(Pixels):
    """A chip's class fills in these facts, and adds its commands if it has any."""

    _IDLE_LEVEL: int
    _FIXED_MA: int
    _ORDER = "RGB"
    _BIT_RATE_HZ = 800_000
    _RESET_US = 250
    _PIXELS_PER_CHIP = 1
    _HEADER_BYTES = 0
    _FIRST_BYTE_MAX = 0xFF
    _SENDS_COMMAND_FRAMES = False
    _DARK_WHILE_LOW = False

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
        from tmled._transport import Line, gpio_number

        self._gpio = gpio_number(pin)
        integer("n", n, 1, MAX_PIXELS)
        self._invert = flag("invert", invert)
        flag("auto_write", auto_write)
        reset_bits = self._RESET_US * self._BIT_RATE_HZ // 1_000_000
        try:
            super().__init__(n, len(self._ORDER))
            self._encoder = Encoder(
                n,
                self._wire_order(order),
                self._HEADER_BYTES,
                self._PIXELS_PER_CHIP,
                self._FIRST_BYTE_MAX,
            )
            self.brightness = brightness
            self.gamma = gamma
            self._prepare()
            frame_count = 3 if self._SENDS_COMMAND_FRAMES else 2
            frames = [self._encoder.new_frame(reset_bits) for _ in range(frame_count)]
        except MemoryError:
            raise MemoryError("no room for %d pixels; use fewer, or deinit() another strip" % n)

        previous = _running.get(self._gpio)
        self._showing = False
        self._line = Line(
            self._gpio,
            self._IDLE_LEVEL ^ self._invert,
            self._BIT_RATE_HZ,
            reset_bits + self._encoder.bits,
            frames,
            state_machine,
            previous._line if previous else None,
        )
        self._send()
        if previous:
            gc.collect()  # now, and not in the gap between the two strips
            previous._send_black()
        _running[self._gpio] = self
        self._line.start()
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

    def show(self) -> None:
        """Hands the pixels and settings to the line, which repeats them until the next call."""
        if _running.get(self._gpio) is not self:
            raise ValueError("this strip was deinitialised or replaced; make a new one")
        if self._showing:
            return  # called from a timer, in the middle of a show() that will do the work
        try:
            self._showing = True
            self._send()
        finally:
            self._showing = False

    write = show

    def deinit(self) -> None:
        """Sends black, then frees the state machine and the DMA channels. Safe to repeat.

        Without a signal the TM1814, TM1923 and TM1925 start their own demo after about half
        a second. A TM1908 stays black, and so does a TM1825, whose line is held low for that.
        """
        if _running.get(self._gpio) is self:
            self._send_black()
            self._line.stop((0 if self._DARK_WHILE_LOW else self._IDLE_LEVEL) ^ self._invert)
            del _running[self._gpio]

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *_: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        return "%s(pin=%d, n=%d, current_ma=%r)" % (
            type(self).__name__,
            self._gpio,
            self._count,
            self.current_ma,
        )

    def _prepare(self) -> None:
        """Builds the chip's commands, once the encoder exists and before the pin is touched."""

    def _send(self) -> None:
        frame = self._line.spare_frame()
        self._encoder.encode(frame, self._sized(self._buf))
        self._line.send(frame)

    def _send_black(self) -> None:
        try:
            frame = self._line.spare_frame()
        except RuntimeError:
            return  # a line that has stopped must still be released
        self._encoder.encode_black(frame)
        self._line.send(frame)

    def _wire_order(self, order: "Any") -> bytes:
        letters = self._ORDER if order is None else order
        if not isinstance(letters, str) or sorted(letters.upper()) != sorted(self._ORDER):
            error = ValueError if isinstance(letters, str) else TypeError
            raise error("order is the letters %r in any order, got %r" % (self._ORDER, order))
        return bytes(["RGBW".index(letter) for letter in letters.upper()])
