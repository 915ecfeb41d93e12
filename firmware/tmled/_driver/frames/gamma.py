"""The gamma curve. A strip whose gamma is 1 does not load it."""

import gc
from array import array

from tmled._kernels.scales import LIGHT_BITS

_FRACTION_BITS = 20

# The curve made last, by its gamma in thousandths: every lane asks for the same one.
_last_curve: "dict[int, array[int]]" = {}


def gamma_curve(gamma: float) -> "array[int]":
    """The light of each value: 255 x (value / 255) ** gamma PWM steps, rounded down.

    It is worked out in integers, because the runtimes' floats differ in their last bits.
    """
    thousandths = round(gamma * 1000)
    if thousandths in _last_curve:
        return _last_curve[thousandths]
    table = array("H", bytes(2 * 256))
    level = 255 << _FRACTION_BITS
    for value in range(255, 0, -1):
        table[value] = level >> _FRACTION_BITS - LIGHT_BITS
        # The next level down is this one times (1 - 1 / value) ** gamma: a binomial series.
        term, power = level, 0
        while value > 1 and not -2 < term < 2:
            power += 1
            term = term * (1000 * (power - 1) - thousandths) // (1000 * power * value)
            level += term
        level = max(level, 0)
    gc.collect()  # or what is made next would lie beyond all those big numbers, and split the heap
    _last_curve.clear()
    _last_curve[thousandths] = table
    return table
