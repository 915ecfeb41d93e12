"""A strip of TM1914s."""

from tmled._driver.chips.tm1908 import mode_command
from tmled._driver.chips.tm1914 import CHIP
from tmled._driver.strips.strip import Strip
from tmled._driver.strips.tm1908 import TwoInputs

if False:
    from typing_extensions import Unpack

    from tmled._base.types import StripOptions


class TM1914(TwoInputs, Strip):
    """RGB at 800 kHz, with 18 mA for each channel."""

    _chip = CHIP
    __setitem__ = Strip.__setitem__  # spares every pixel a search of the base classes

    def __init__(
        self,
        pin: object,
        n: int,
        *,
        mode: str = "auto",
        backup_pin: object = None,
        **options: "Unpack[StripOptions]",
    ) -> None:
        self._set_mode(mode)
        self._backup_pin = backup_pin
        Strip.__init__(self, pin, n, **options)

    def _build_commands(self) -> None:
        self._source.set_currents(self._source.current_steps, mode_command(self._mode))
