"""TM1908: one RGB pixel a chip. A frame is C1 (mode), C2 (its inverse), C3 (currents), pixels."""

from tmled._chips.adjustable import AdjustableStrip, with_inverse

if False:
    from typing_extensions import Unpack

    from tmled._types import Current, Options

# The last byte of C1; the first two are always FF.
_MODES = {"auto": 0xFF, "din": 0xFA, "fdin": 0xF5, "test": 0xF0}


def _checked_mode(mode: str) -> str:
    if not isinstance(mode, str) or mode not in _MODES:
        raise ValueError("mode is 'auto', 'din', 'fdin' or 'test', got %r" % (mode,))
    return mode


class TM1908(AdjustableStrip):
    """RGB at 1.2 MHz, with 2 to 25 mA for each channel. The chip applies a gamma of its own."""

    _IDLE_LEVEL = 0
    _BIT_RATE_HZ = 1_200_000
    _RESET_US = 100
    _HEADER_BYTES = 9
    _MIN_MA = 2
    _MAX_MA = 25
    _TOP_STEP = 127

    def __init__(
        self,
        pin: object,
        n: int,
        *,
        current_ma: "Current" = 2,
        mode: str = "auto",
        **options: "Unpack[Options]",
    ) -> None:
        self._mode = _checked_mode(mode)
        super().__init__(pin, n, current_ma, **options)

    @property
    def mode(self) -> str:
        """The input that the chips listen to: "auto", "din" or "fdin". "test" is for the factory."""
        return self._mode

    @mode.setter
    def mode(self, value: str) -> None:
        self._mode = _checked_mode(value)
        self._prepare()
        self._changed()

    def _prepare(self) -> None:
        mode_word = bytes((0xFF, 0xFF, _MODES[self._mode]))
        self._encoder.header = with_inverse(mode_word) + self._in_wire_order(self._steps)
