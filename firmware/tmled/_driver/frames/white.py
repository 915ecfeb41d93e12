"""Gives a strip's white LED the light that its red, green and blue have in common."""

from array import array

from tmled._base.runtime import off_heap
from tmled._driver.frames.gamma import gamma_curve
from tmled._driver.frames.tints import white_weights
from tmled._kernels.scales import PWM_STEP, WEIGHT_BITS
from tmled._kernels.white import extract_white

if False:
    from tmled._driver.frames.source import FrameSource

# The table made last, with its curve: every lane asks for the same one.
_last_starts: "list[tuple[array[int], bytearray]]" = []


def _starts_for(curve: "array[int]") -> bytearray:
    """For each whole step of light, the highest value that gives no more. For none, it is 0."""
    if not (_last_starts and _last_starts[0][0] is curve):
        starts, value = bytearray(256), 0
        for step in range(1, 256):
            while value < 255 and curve[value + 1] <= step * PWM_STEP:
                value += 1
            starts[step] = value
        _last_starts[:] = [(curve, starts)]
    return _last_starts[0][1]


class WhiteExtractor:
    """It works in light, and stores the result in the pixels again, to the nearest value."""

    def __init__(self, source: "FrameSource") -> None:
        self._source = source
        self._gamma, self._steps = 0.0, b""

    @off_heap
    def extract(self) -> None:
        source = self._source
        if source.gamma != self._gamma or source.current_steps != self._steps:
            self._follow_strip()
        extract_white(source.drawn, len(source.drawn), self._curve, self._starts, self._weights)

    def _follow_strip(self) -> None:
        source = self._source
        self._curve = source.curve or gamma_curve(1)
        self._starts = _starts_for(self._curve)
        weights = [round(weight * (1 << WEIGHT_BITS)) for weight in white_weights(source)]
        self._weights = array("H", weights)
        self._gamma, self._steps = source.gamma, source.current_steps
