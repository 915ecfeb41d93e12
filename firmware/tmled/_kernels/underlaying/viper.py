"""The underlaying kernel as machine code. portable.py says what it does."""

import micropython

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._base.types import ptr8


@micropython.viper
def underlay(pixels: ptr8, levels: ptr8, count: int, width: int, color: ptr8) -> object:
    for at in range(count):
        level = levels[at]
        if level != 0 and level != 255:
            for channel in range(width):
                place = at * width + channel
                pixels[place] = pixels[place] + (color[channel] * (255 - level) >> 8) & 255
