"""The metering kernel as machine code. portable.py says what it does."""

import micropython

from tmled._kernels.scales import LIGHT_BITS

if False:
    from tmled._base.types import ptr8, ptr16


@micropython.viper
def total(pixels: ptr8, size: int, channel: int, width: int, curve: ptr16, extra: int) -> int:
    result = 0
    while channel < size:
        value = pixels[channel]
        if value:
            result += (curve[value] if int(curve) else value << int(LIGHT_BITS)) + extra
        channel += width
    return result
