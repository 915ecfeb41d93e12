"""The shading kernels in plain Python. Tests hold their viper and Thumb twins equal to these.

A field is one byte for each pixel, row by row. arguments.py has `terms` and the `brush`.
"""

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
    from array import array

    from tmled._base.types import Buffer, Bytes


def ramp(field: "Buffer", width: int, height: int, terms: "array[int]") -> None:
    """Fills with a slope that wraps: a start and steps in x and y, in 65,536ths, under 2**24."""
    start, step_x = terms[RAMP_START], terms[RAMP_STEP_X]
    at = 0
    for _ in range(height):
        value, end = start, at + width
        while at < end:
            field[at] = value >> 16
            value = value + step_x & 0xFFFFFF
            at += 1
        start = start + terms[RAMP_STEP_Y] & 0xFFFFFF


def remap(field: "Buffer", source: "Bytes", count: int, table: "Bytes") -> None:
    """Sets each byte to the entry in `table` for that of `source`."""
    at = 0
    for value in source:
        field[at] = table[value]
        at += 1  # noqa: SIM113  # enumerate() would allocate


def fade(field: "Buffer", source: "Bytes", count: int, terms: "array[int]") -> None:
    """Sets each byte to that of `source`, less a floor, times a gain in 256ths, within 0 to 255."""
    floor, gain = terms[FADE_FLOOR], terms[FADE_GAIN]
    for at in range(count):
        value = (source[at] - floor) * gain >> 8
        field[at] = 0 if value < 0 else value if value < 256 else 255


def blend(field: "Buffer", other: "Bytes", count: int, terms: "array[int]") -> None:
    """Sets each byte to a sum of it and that of `other`, by two weights, and an offset. It wraps.

    All three are in 256ths.
    """
    own, others = terms[BLEND_OWN], terms[BLEND_OTHERS]
    offset = terms[BLEND_OFFSET]
    for at in range(count):
        field[at] = field[at] * own + other[at] * others + offset >> 8 & 255


def look_up(pixels: "Buffer", hues: "Bytes", brush: "Bytes") -> None:
    """Sets each pixel to the colour of its hue."""
    width, target = brush[BRUSH_WIDTH], 0
    for at in range(brush[BRUSH_COUNT] | brush[BRUSH_COUNT + 1] << 8):
        source = hues[at] << 2
        pixels[target] = brush[source]
        pixels[target + 1] = brush[source + 1]
        pixels[target + 2] = brush[source + 2]
        if width == 4:
            pixels[target + 3] = brush[source + 3]
        target += width


def paint(pixels: "Buffer", hues: "Bytes", brush: "Bytes", levels: "Bytes") -> None:
    """As look_up(), dimmed by each pixel's level. It leaves those alone whose level is 0."""
    width = brush[BRUSH_WIDTH]
    for at in range(brush[BRUSH_COUNT] | brush[BRUSH_COUNT + 1] << 8):
        if levels[at]:
            scale, source = levels[at] + 1, hues[at] << 2
            target = at * width
            pixels[target] = brush[source] * scale >> 8
            pixels[target + 1] = brush[source + 1] * scale >> 8
            pixels[target + 2] = brush[source + 2] * scale >> 8
            if width == 4:
                pixels[target + 3] = brush[source + 3] * scale >> 8
