"""What the chips with a settable current share."""

from tmled._check import number
from tmled._strip import Strip

if False:
    from typing_extensions import Unpack

    from tmled._types import Current, Options


class AdjustableStrip(Strip):
    _CURRENTS: "tuple[float, float, int]"  # the lowest and highest in mA, and the top step

    def __init__(
        self, pin: object, n: int, current_ma: "Current", **options: "Unpack[Options]"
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
        self._build_commands()
        self._changed()

    def _to_steps(self, current_ma: "Current") -> "list[int]":
        """The nearest step for each of R, G, B(, W)."""
        low, high, top = self._CURRENTS
        name, width = type(self).__name__ + " current", len(self._ORDER)
        values = current_ma if isinstance(current_ma, (tuple, list)) else [current_ma] * width
        if len(values) != width:
            raise ValueError("%s is one number or %d, got %r" % (name, width, current_ma))
        return [
            int((number(name, value, low, high, " mA") - low) * top / (high - low) + 0.5)
            for value in values
        ]

    def _to_ma(self, steps: "list[int]") -> "Current":
        low, high, top = self._CURRENTS
        values = [round(low + step * (high - low) / top, 2) for step in steps]
        return values[0] if min(steps) == max(steps) else tuple(values)

    def _on_wire(self, steps: "list[int]") -> bytes:
        """A current belongs to a colour, so it goes to the same output as that colour."""
        return bytes([steps[index] for index in self._output.encoder.order])
