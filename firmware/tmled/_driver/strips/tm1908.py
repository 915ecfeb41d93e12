"""A strip of TM1908s."""

from tmled._base.checks import setting_error
from tmled._driver.chips.tm1908 import CHIP, MODES, TM1908Chip
from tmled._driver.strips.adjustable import AdjustableStrip

if False:
    from typing_extensions import Unpack

    from tmled._base.types import Current, StripOptions
    from tmled._driver.frames.strip_encoder import StripEncoder
    from tmled._driver.line.wiring import Wiring
    from tmled._driver.strips.transmitter import Transmitter


def _checked_mode(mode: str) -> str:
    if not isinstance(mode, str) or mode not in MODES:
        raise setting_error("mode", "mode is 'auto', 'din', 'fdin' or 'test', got %r" % (mode,))
    return mode


class TM1908(AdjustableStrip):
    """RGB at 1.2 MHz, with 2 to 25 mA for each channel. The chip applies a gamma of its own."""

    _chip: TM1908Chip = CHIP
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
        self._mode = _checked_mode(mode)
        self._backup_pin = backup_pin
        super().__init__(pin, n, current_ma, **options)

    @property
    def mode(self) -> str:
        """The input that the chips use: "auto", "din" or "fdin". "test" is for the factory."""
        return self._mode

    @mode.setter
    def mode(self, value: str) -> None:
        self._mode = _checked_mode(value)
        self._rebuild_commands()

    def _build_commands(self) -> None:
        source = self._source
        source.set_currents(self._steps, self._chip.header(source.on_wire(self._steps), self._mode))

    def _new_transmitter(self, encoder: "StripEncoder", wiring: "Wiring") -> "Transmitter":
        if self._backup_pin is None:
            return super()._new_transmitter(encoder, wiring)
        from tmled._driver.strips.backup import BackedUpTransmitter

        return BackedUpTransmitter(encoder, wiring, [self], self._backup_pin)
