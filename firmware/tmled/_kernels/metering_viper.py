"""The metering kernels as machine code. metering_portable.py says what each does."""

import micropython

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.

    from tmled._base.types import ptr8


@micropython.viper
def total(pixels: ptr8, size: int, channel: int, width: int, curve: ptr8) -> int:
    result = 0
    while channel < size:
        result += curve[pixels[channel]]
        channel += width
    return result


@micropython.viper
def total_by_current(
    pixels: ptr8, size: int, channel: int, curve: ptr8, packets: ptr8, shift: int
) -> int:
    result = at = 0
    while at < size:
        current_ma = 10 + ((packets[at + 1] << 8 | packets[at + 2]) >> shift & 31)
        result += curve[pixels[at + channel]] * current_ma
        at += 3
    return result
