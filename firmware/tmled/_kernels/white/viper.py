"""The white kernel as machine code. portable.py says what it does."""

import micropython

from tmled._kernels.scales import FULL_LIGHT, LIGHT_BITS, WEIGHT_BITS

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._base.types import ptr8, ptr16


@micropython.viper
def extract_white(pixels: ptr8, size: int, curve: ptr16, starts: ptr8, weights: ptr16) -> object:
    for _ in range(size >> 2):
        own = curve[pixels[3]]
        moved = int(FULL_LIGHT) - own
        for channel in range(3):
            available = curve[pixels[channel]] << int(WEIGHT_BITS)
            if moved * weights[channel] > available:
                moved = available // weights[channel]
        channel = 3 if moved else -1  # W goes first, since its value settles what is moved
        while channel >= 0:
            light = own + moved
            if channel < 3:
                light = curve[pixels[channel]] - (moved * weights[channel] >> int(WEIGHT_BITS))
            value = starts[light >> int(LIGHT_BITS)]
            while light != 0 and value < 255 and curve[value + 1] <= light:
                value += 1
            if channel == 3:
                moved = curve[value] - own
            elif value < 255 and curve[value + 1] - light < light - curve[value]:
                value += 1
            pixels[channel] = value
            channel -= 1
        pixels = ptr8(int(pixels) + 4)
