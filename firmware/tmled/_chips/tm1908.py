"""TM1908: one RGB pixel a chip. A frame is C1 (mode), C2 (its inverse), C3 (currents), pixels."""

from tmled._chips.adjustable import AdjustableStrip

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
    _IDD_UA = 800
    _OWN_GAMMA = 2.2  # assumed: the datasheet does not give its curve
    _TAKES_RESISTOR = False
    _CURRENTS = (2, 25, 127)

    def __init__(
        self,
        pin: object,
        n: int,
        *,
        current_ma: "Current" = 2,
        mode: str = "auto",
        backup_pin: object = None,
        **options: "Unpack[Options]",
    ) -> None:
        self._mode = _checked_mode(mode)
        if backup_pin is not None:
            from tmled._backup import BackedUpOutput

            pin = BackedUpOutput(pin, backup_pin)
        super().__init__(pin, n, current_ma, **options)

    @property
    def mode(self) -> str:
        """The input that the chips use: "auto", "din" or "fdin". "test" is for the factory."""
        return self._mode

    @mode.setter
    def mode(self, value: str) -> None:
        self._mode = _checked_mode(value)
        self._build_commands()
        self._changed()

    def _build_commands(self) -> None:
        code = _MODES[self._mode]
        c1_c2 = bytes((0xFF, 0xFF, code, 0, 0, code ^ 0xFF))
        self._output.encoder.header = c1_c2 + self._on_wire(self._steps)
