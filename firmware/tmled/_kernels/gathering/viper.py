"""The gathering kernel as machine code. portable.py says what it does."""

import micropython

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._base.types import ptr8, ptr16


@micropython.viper
def gather(pixels: ptr8, count: int, width: int, canvas: ptr8, sources: ptr16) -> object:
    for at in range(count):
        color = ptr8(int(canvas) + sources[at] * width)
        pixels[0] = color[0]
        pixels[1] = color[1]
        pixels[2] = color[2]
        if width == 4:
            pixels[3] = color[3]
        pixels = ptr8(int(pixels) + width)
