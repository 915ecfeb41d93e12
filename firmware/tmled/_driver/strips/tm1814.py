"""A strip of TM1814s."""

from tmled._driver.chips.tm1814 import CHIP, TM1814Chip
from tmled._driver.strips.adjustable import AdjustableStrip
from tmled._driver.strips.strip import tint_for

if False:
    from typing_extensions import Unpack

    from tmled._base.types import Current, StripOptions


class TM1814(AdjustableStrip):
    """RGBW at 800 kHz, with 6.5 to 38 mA for each channel."""

    _chip: TM1814Chip = CHIP
    __setitem__ = AdjustableStrip.__setitem__  # spares every pixel a search of the base classes

    def __init__(
        self,
        pin: object,
        n: int,
        *,
        current_ma: "Current" = CHIP.lowest_ma,
        white_k: "float | None" = None,
        **options: "Unpack[StripOptions]",
    ) -> None:
        """`white_k` is the colour temperature of the white LED."""
        tint = tint_for(white_k)
        super().__init__(pin, n, current_ma, **options)
        self._source.white_tint = tint

    @property
    def current_control(self) -> "Current":
        """`current_ma` as Adafruit's library has it, with the channels in their wire order."""
        return self._to_ma(self._source.on_wire(self._steps))

    @current_control.setter
    def current_control(self, value: "Current") -> None:
        order = list(self._source.order)
        if isinstance(value, (tuple, list)) and len(value) == len(order):
            value = [value[order.index(channel)] for channel in sorted(order)]
        self.current_ma = value

    def _build_commands(self) -> None:
        source = self._source
        source.set_currents(self._steps, self._chip.header(source.on_wire(self._steps)))
