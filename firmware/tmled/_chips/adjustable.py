"""What the chips with a settable current share."""

from tmled._check import number
from tmled._strip import Strip

if False:
    from typing_extensions import Unpack

    from tmled._types import Current, Options


class AdjustableStrip(Strip):
    _MIN_MA: float
    _MAX_MA: float
    _TOP_STEP: int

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
        self._prepare()
        self._changed()

    def _to_steps(self, current_ma: "Current") -> bytes:
        """The nearest step for each of R, G, B(, W)."""
        name, width = type(self).__name__ + " current", len(self._ORDER)
        values = current_ma if isinstance(current_ma, (tuple, list)) else (current_ma,) * width
        if len(values) != width:
            raise ValueError("%s is one number or %d, got %r" % (name, width, current_ma))
        low, high = self._MIN_MA, self._MAX_MA
        steps = bytearray()
        for value in values:
            above_ma = number(name, value, low, high, " mA") - low
            steps.append(int(above_ma * self._TOP_STEP / (high - low) + 0.5))
        return bytes(steps)

    def _to_ma(self, steps: bytes) -> "Current":
        low, high = self._MIN_MA, self._MAX_MA
        values = [round(low + step * (high - low) / self._TOP_STEP, 2) for step in steps]
        return values[0] if min(steps) == max(steps) else tuple(values)

    def _in_wire_order(self, steps: bytes) -> bytes:
        """A current belongs to a colour, so it goes to the same output as that colour."""
        return bytes([steps[channel] for channel in self._encoder.order])


def with_inverse(word: bytes) -> bytes:
    """A C1 word followed by its check word, C2."""
    return word + bytes([byte ^ 0xFF for byte in word])
