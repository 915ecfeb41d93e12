"""A strip of TM1829s."""

from tmled._driver.chips.tm1829 import CHIP
from tmled._driver.strips.tm1825 import TM1825

if False:
    from typing_extensions import Unpack

    from tmled._base.types import Current, StripOptions


class TM1829(TM1825):
    """RGB at 800 kHz, with 10 to 41 mA for each channel of each pixel."""

    _chip = CHIP
    __setitem__ = TM1825.__setitem__  # spares every pixel a search of the base classes

    def __init__(
        self,
        pin: object,
        n: int,
        *,
        current_ma: "Current" = CHIP.lowest_ma,
        factory_test: bool = False,
        **options: "Unpack[StripOptions]",
    ) -> None:
        """It has only the one speed."""
        super().__init__(
            pin, n, current_ma=current_ma, high_speed=False, factory_test=factory_test, **options
        )
