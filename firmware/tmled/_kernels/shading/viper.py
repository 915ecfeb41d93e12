"""The shading kernels for MicroPython on any core. portable.py says what each does."""

import micropython

from tmled._kernels.shading.arguments import (
    BLEND_OFFSET,
    BLEND_OTHERS,
    BLEND_OWN,
    BRUSH_COUNT,
    BRUSH_WIDTH,
    FADE_FLOOR,
    FADE_GAIN,
    RAMP_START,
    RAMP_STEP_X,
    RAMP_STEP_Y,
)

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._base.types import ptr8


@micropython.viper
def ramp(field: ptr8, width: int, height: int, terms: object) -> object:
    start = int(terms[RAMP_START])
    step_x = int(terms[RAMP_STEP_X])
    for row in range(height):
        value = start
        for at in range(row * width, (row + 1) * width):
            field[at] = value >> 16
            value += step_x
        start += int(terms[RAMP_STEP_Y])


@micropython.viper
def remap(field: ptr8, source: ptr8, count: int, table: ptr8) -> object:
    for at in range(count):
        field[at] = table[source[at]]


@micropython.viper
def fade(field: ptr8, source: ptr8, count: int, terms: object) -> object:
    floor = int(terms[FADE_FLOOR])
    gain = int(terms[FADE_GAIN])
    for at in range(count):
        value = (source[at] - floor) * gain >> 8
        if value >> 8:
            value = 0 if value < 0 else 255
        field[at] = value


@micropython.viper
def blend(field: ptr8, other: ptr8, count: int, terms: object) -> object:
    own = int(terms[BLEND_OWN])
    others = int(terms[BLEND_OTHERS])
    offset = int(terms[BLEND_OFFSET])
    for at in range(count):
        field[at] = field[at] * own + other[at] * others + offset >> 8


@micropython.viper
def look_up(pixels: ptr8, hues: ptr8, brush: ptr8) -> object:
    width = brush[int(BRUSH_WIDTH)]
    for at in range(brush[int(BRUSH_COUNT)] | brush[int(BRUSH_COUNT) + 1] << 8):
        for channel in range(width):
            pixels[at * width + channel] = brush[4 * hues[at] + channel]


@micropython.viper
def paint(pixels: ptr8, hues: ptr8, brush: ptr8, levels: ptr8) -> object:
    width = brush[int(BRUSH_WIDTH)]
    for at in range(brush[int(BRUSH_COUNT)] | brush[int(BRUSH_COUNT) + 1] << 8):
        if levels[at]:
            for channel in range(width):
                pixels[at * width + channel] = brush[4 * hues[at] + channel] * (levels[at] + 1) >> 8
