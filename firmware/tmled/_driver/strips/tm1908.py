"""A strip of TM1908s, and what it shares with one of TM1914s."""

from tmled._base.checks import setting_error
from tmled._driver.chips.tm1908 import CHIP, mode_command
from tmled._driver.strips.adjustable import AdjustableStrip
from tmled._driver.strips.strip import Strip

if False:
    from typing_extensions import Unpack

    from tmled._base.types import Current, StripOptions
    from tmled._driver.frames.strip_encoder import StripEncoder
    from tmled._driver.line.wiring import Wiring
    from tmled._driver.strips.transmitter import Transmitter


class TwoInputs:
    """For a strip whose chips have FDIN beside DIN. It comes first among the strip's bases."""

    _modes: "tuple[str, ...]" = ("auto", "din", "fdin")
    _backup_pin: object

    if False:  # What the strip adds.

        def _rebuild_commands(self) -> None: ...

    @property
    def mode(self) -> str:
        """The input that the chips use: "auto", "din" or "fdin"."""
        return self._mode

    @mode.setter
    def mode(self, value: str) -> None:
        self._set_mode(value)
        self._rebuild_commands()

    def _set_mode(self, mode: str) -> None:
        if mode not in self._modes:
            choices = ", ".join(map(repr, self._modes[:-1])), self._modes[-1], mode
            raise setting_error("mode", "mode is %s or %r, got %r" % choices)
        self._mode = mode

    def _new_transmitter(self, encoder: "StripEncoder", wiring: "Wiring") -> "Transmitter":
        if self._backup_pin is None:
            return Strip._new_transmitter(self, encoder, wiring)  # type: ignore[arg-type]
        from tmled._driver.strips.backup import BackedUpTransmitter

        return BackedUpTransmitter(encoder, wiring, [self], self._backup_pin)  # type: ignore[list-item]


class TM1908(TwoInputs, AdjustableStrip):
    """RGB at 1.2 MHz, with 2 to 25 mA for each channel. The chip applies a gamma of its own."""

    _chip = CHIP
    _modes = TwoInputs._modes + ("test",)  # which is for the factory
    __setitem__ = AdjustableStrip.__setitem__  # spares every pixel a search of the base classes

    def __init__(
        self,
        pin: object,
        n: int,
        *,
        current_ma: "Current" = CHIP.lowest_ma,
        mode: str = "auto",
        backup_pin: object = None,
        **options: "Unpack[StripOptions]",
    ) -> None:
        self._set_mode(mode)
        self._backup_pin = backup_pin
        AdjustableStrip.__init__(self, pin, n, current_ma, **options)

    def _build_commands(self) -> None:
        source = self._source
        source.set_currents(self._steps, mode_command(self._mode) + source.on_wire(self._steps))
