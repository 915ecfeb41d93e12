"""TM1814: one RGBW pixel a chip. A frame is C1 (currents), C2 (its inverse), then the pixels."""

from tmled._chips.adjustable import AdjustableStrip

if False:
    from typing_extensions import Unpack

    from tmled._types import Current, Options


class TM1814(AdjustableStrip):
    """RGBW at 800 kHz, with 6.5 to 38 mA for each channel."""

    _IDLE_LEVEL = 1
    _ORDER = "WRGB"
    _HEADER_BYTES = 8
    _IDD_UA = 3500
    _CURRENTS = (6.5, 38, 63)

    def __init__(
        self, pin: object, n: int, *, current_ma: "Current" = 6.5, **options: "Unpack[Options]"
    ) -> None:
        super().__init__(pin, n, current_ma, **options)

    def _build_commands(self) -> None:
        c1 = self._on_wire(self._steps)
        self._output.encoder.header = c1 + bytes([step ^ 0xFF for step in c1])

    @property
    def current_control(self) -> "Current":
        """`current_ma` as Adafruit's library has it, with the channels in their wire order."""
        return self._to_ma(list(self._on_wire(self._steps)))

    @current_control.setter
    def current_control(self, value: "Current") -> None:
        if isinstance(value, (tuple, list)) and len(value) == 4:
            order = list(self._output.encoder.order)
            value = [value[order.index(index)] for index in range(4)]
        self.current_ma = value
