"""TM1814: one RGBW pixel a chip. A frame is C1 (currents), C2 (its inverse), then the pixels."""

from tmled._chips.adjustable import AdjustableStrip, with_inverse

if False:
    from typing_extensions import Unpack

    from tmled._types import Current, Options


class TM1814(AdjustableStrip):
    """RGBW at 800 kHz, with 6.5 to 38 mA for each channel."""

    _IDLE_LEVEL = 1
    _ORDER = "WRGB"
    _HEADER_BYTES = 8
    _MIN_MA = 6.5
    _MAX_MA = 38
    _TOP_STEP = 63

    def __init__(
        self, pin: object, n: int, *, current_ma: "Current" = 6.5, **options: "Unpack[Options]"
    ) -> None:
        super().__init__(pin, n, current_ma, **options)

    def _prepare(self) -> None:
        self._encoder.header = with_inverse(self._in_wire_order(self._steps))
