"""The kernels that draw dots, as machine code. portable.py says what each does."""

import micropython

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._base.types import ptr8


@micropython.viper
def tent(
    levels: ptr8, hues: ptr8, count: int, top: int, before: int, after: int, peak: int, hue: int
) -> object:
    rise = (peak << 16) // before
    fall = (peak << 16) // after
    at = (top - before >> 8) + 1
    if at < 0:
        at = 0
    while at < count and at << 8 < top + after:
        distance = (at << 8) - top
        level = peak - ((distance * fall if distance > 0 else (0 - distance) * rise) >> 16)
        if level > levels[at]:
            levels[at] = level
            hues[at] = hue
        at += 1


@micropython.viper
def copy_down(field: ptr8, width: int, count: int) -> object:
    for at in range(width, count):
        field[at] = field[at - width]
