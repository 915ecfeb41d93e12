"""The finishing kernels as machine code. finishing_portable.py says what each does."""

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


@micropython.viper
def extract_white(pixels: ptr8, size: int) -> object:
    for _ in range(size >> 2):
        white = 255 - pixels[3]
        for channel in range(3):
            if pixels[channel] < white:
                white = pixels[channel]
        pixels[0] = pixels[0] - white
        pixels[1] = pixels[1] - white
        pixels[2] = pixels[2] - white
        pixels[3] = pixels[3] + white
        pixels = ptr8(int(pixels) + 4)
