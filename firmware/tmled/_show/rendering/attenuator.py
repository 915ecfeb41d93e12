"""Dims a segment that is to be less bright than another on its output.

An output has one level, which is that of its brightest segment. The others make up the difference
in their pixels' values, allowing for the gamma that those have still to go through.
"""

from array import array

from tmled._driver.frames.source import curve_for
from tmled._kernels.scales import FULL_LIGHT, PWM_STEP, STRAIGHT_LIGHT
from tmled._kernels.shading import blend
from tmled._kernels.shading.arguments import BLEND_OFFSET, BLEND_OWN, TERMS_BYTES
from tmled.effects._units import FULL, WHOLE

if False:
    from collections.abc import Sequence

    from tmled._driver.strips.output import Output


def _value_giving(light: int, curve: "Sequence[int]") -> int:
    """The lowest of 0 to 255 whose light is no less."""
    low, high = 0, FULL
    while low < high:
        middle = low + high >> 1
        if curve[middle] < light:
            low = middle + 1
        else:
            high = middle
    return low


class Attenuator:
    def __init__(self, output: "Output") -> None:
        self._source = output.sources[0]
        self._chips_curve = curve_for(self._source.chip.own_gamma)
        self._weights = array("i", bytes(TERMS_BYTES))
        self._weights[BLEND_OFFSET] = WHOLE // 2  # to round to the nearest

    def dim(self, picture: memoryview, level: int, output_level: int) -> None:
        self._weights[BLEND_OWN] = self._weight_for(FULL_LIGHT * level // output_level)
        blend(picture, picture, len(picture), self._weights)

    def _weight_for(self, light: int) -> int:
        if self._chips_curve is not None:
            light = PWM_STEP * _value_giving(light, self._chips_curve)
        return _value_giving(light, self._source.curve or STRAIGHT_LIGHT) * WHOLE // FULL
