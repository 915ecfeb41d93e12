"""What the strips with a settable current share."""

from tmled._base.checks import number, setting_error
from tmled._driver.strips.strip import Strip

if False:
    from typing_extensions import Unpack

    from tmled._base.types import Current, StripOptions


class AdjustableStrip(Strip):
    """Its _build_commands() reads `_steps`: the current's step for each of R, G, B(, W)."""

    def __init__(
        self, pin: object, n: int, current_ma: "Current", **options: "Unpack[StripOptions]"
    ) -> None:
        self._steps = self._to_steps(current_ma)
        super().__init__(pin, n, **options)

    @property
    def current_ma(self) -> "Current":
        """The step in use: one number if all channels are alike, else R, G, B(, W)."""
        return self._to_ma(self._steps)

    @current_ma.setter
    def current_ma(self, value: "Current") -> None:
        self._steps = self._to_steps(value)
        self._rebuild_commands()

    def _to_steps(self, current_ma: "Current") -> bytes:
        """The nearest ones."""
        chip = self._chip
        low, high = chip.lowest_ma, chip.highest_ma
        width = len(chip.order)
        name = chip.name + " current"
        values = current_ma if isinstance(current_ma, (tuple, list)) else [current_ma] * width
        if len(values) != width:
            raise setting_error(
                "current_ma", "%s is one number or %d, got %r" % (name, width, current_ma)
            )
        above_lowest = [
            number(name, value, low, high, " mA", key="current_ma") - low for value in values
        ]
        return bytes([int(ma * chip.top_step / (high - low) + 0.5) for ma in above_lowest])

    def _to_ma(self, steps: bytes) -> "Current":
        chip = self._chip
        span_ma = chip.highest_ma - chip.lowest_ma
        values = [round(chip.lowest_ma + step * span_ma / chip.top_step, 2) for step in steps]
        return values[0] if min(steps) == max(steps) else tuple(values)
