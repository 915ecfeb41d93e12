"""What every chip's driver does: its options, show() and deinit()."""

from tmled._check import flag, integer, number
from tmled._pixels import Pixels

if False:
    from typing import Self

    from tmled._types import Current


class Strip(Pixels):
    """A chip's class gives these facts, and builds its commands if it has any."""

    _IDLE_LEVEL: int
    _FIXED_MA: int
    _IDD_UA: int  # the most that a chip takes for itself at 5 V
    _ORDER = "RGB"
    _BIT_RATE_HZ = 800_000
    _RESET_US = 250
    _PIXELS_PER_CHIP = 1
    _HEADER_BYTES = 0
    _OWN_GAMMA = 1.0
    _TAKES_RESISTOR = True  # whether it runs from more than 5.5 V through one
    _FIRST_MAX = 0xFF  # the highest byte that a PWM packet may start with
    _DARK_WHILE_ACTIVE = False  # whether a line held away from idle keeps the outputs off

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
        from tmled._output import Output

        integer("n", n, 1, 4096)
        flag("auto_write", auto_write)
        output = self._output = pin if isinstance(pin, Output) else Output(pin)
        try:
            super().__init__(output.new_pixels(n * len(self._ORDER)), len(self._ORDER))
            output.attach(self, order)
            self._brightness = brightness
            self.gamma = gamma  # which applies the brightness too
            self._build_commands()
            output.start(invert, state_machine)
        except MemoryError:
            raise MemoryError("no room for %d pixels; use fewer, or deinit() a strip" % n)
        self.auto_write = auto_write

    @property
    def brightness(self) -> float:
        """0 to 1. It scales what is sent, and leaves the pixels as they were written."""
        return self._brightness

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._output.encoder.set_brightness(number("brightness", value, 0, 1))
        self._brightness = value
        self._changed()

    @property
    def gamma(self) -> float:
        """0.1 to 5. Values are raised to this power before brightness is applied."""
        return self._gamma

    @gamma.setter
    def gamma(self, value: float) -> None:
        self._output.encoder.set_gamma(number("gamma", value, 0.1, 5))
        self._gamma = value
        self.brightness = self._brightness

    @property
    def current_ma(self) -> "Current":
        """The current of an output that is fully on."""
        return self._FIXED_MA

    @property
    def byteorder(self) -> str:
        """The channels' order on the wire."""
        from tmled._loops.translator import letters

        return letters(self._output.encoder.order)

    def show(self) -> None:
        """Hands the pixels and settings to the line, which repeats them until the next call."""
        self._output.show(self._sized(self._buf), self._state[0])

    write = show

    def deinit(self) -> None:
        """Sends black, then frees the state machine and the DMA channels. Safe to repeat.

        Without a signal the TM1814, TM1923 and TM1925 start their own demo after about half
        a second. A TM1908 stays black. So does a TM1825 on MicroPython, where its line is held
        low for that; CircuitPython lets the pin float.
        """
        self._output.stop()

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    def __repr__(self) -> str:
        facts = (type(self).__name__, self._output.gpio, len(self), self.current_ma)
        return "%s(pin=%d, n=%d, current_ma=%r)" % facts

    def _build_commands(self) -> None:
        """Turns the chip's settings into the packets that the next show() sends."""
