"""The weighing kernel as machine code. portable.py says what it does."""

import micropython

from tmled._kernels.scales import LIGHT_BITS

if False:
    from tmled._base.types import ptr8, ptr16


@micropython.viper
def total_by_current(
    pixels: ptr8, size: int, channel: int, curve: ptr16, extra: int, packets: ptr8, shift: int
) -> int:
    result = at = 0
    while at < size:
        value = pixels[at + channel]
        if value:
            light = curve[value] if int(curve) else value << int(LIGHT_BITS)
            current_ma = 10 + ((packets[at + 1] << 8 | packets[at + 2]) >> shift & 31)
            result += (light + extra + 15 >> 4) * current_ma
        at += 3
    return result
