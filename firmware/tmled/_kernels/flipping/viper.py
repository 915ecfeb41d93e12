"""The flipping kernel as machine code. portable.py says what it does."""

import micropython

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._base.types import ptr8


@micropython.viper
def flip(pixels: ptr8, columns: int, rows: int, width: int) -> object:
    for row in range(rows):
        for channel in range(width):
            left = row * columns * width + channel
            right = left + (columns - 1) * width
            while left < right:
                value = pixels[left]
                pixels[left] = pixels[right]
                pixels[right] = value
                left += width
                right -= width
