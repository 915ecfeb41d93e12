"""The shading kernels in plain Python. Tests hold their viper and Thumb twins equal to these.

A field is one byte for each pixel, row by row. Assembly takes only four arguments, so further
numbers come as `terms`, an array("i"). A `brush` is a palette of 256 colours of four bytes, then
the number of pixels in two bytes, the low one first, then the bytes in a pixel.
"""

if False:
    from typing import Any


def ramp(field: "Any", width: int, height: int, terms: "Any") -> None:
    """Fills with a slope that wraps: a start and steps in x and y, in 65,536ths, under 2**24."""
    start, step_x = terms[0], terms[1]
    at = 0
    for _ in range(height):
        value, end = start, at + width
        while at < end:
            field[at] = value >> 16
            value = value + step_x & 0xFFFFFF
            at += 1
        start = start + terms[2] & 0xFFFFFF


def remap(field: "Any", source: "Any", count: int, table: "Any") -> None:
    """Sets each byte to the entry in `table` for that of `source`."""
    for at in range(count):
        field[at] = table[source[at]]


def fade(field: "Any", source: "Any", count: int, terms: "Any") -> None:
    """Sets each byte to that of `source`, less a floor, times a gain in 256ths, within 0 to 255."""
    floor, gain = terms[0], terms[1]
    for at in range(count):
        value = (source[at] - floor) * gain >> 8
        field[at] = 0 if value < 0 else value if value < 256 else 255


def blend(field: "Any", other: "Any", count: int, terms: "Any") -> None:
    """Sets each byte to a sum of it and that of `other`, by two weights, and an offset. It wraps.

    All three are in 256ths.
    """
    own, others = terms[0], terms[1]
    offset = terms[2]
    for at in range(count):
        field[at] = field[at] * own + other[at] * others + offset >> 8 & 255


def look_up(pixels: "Any", hues: "Any", brush: "Any") -> None:
    """Sets each pixel to the colour of its hue."""
    width, target = brush[1026], 0
    for at in range(brush[1024] | brush[1025] << 8):
        source = hues[at] << 2
        pixels[target] = brush[source]
        pixels[target + 1] = brush[source + 1]
        pixels[target + 2] = brush[source + 2]
        if width == 4:
            pixels[target + 3] = brush[source + 3]
        target += width


def paint(pixels: "Any", hues: "Any", brush: "Any", levels: "Any") -> None:
    """As look_up(), dimmed by each pixel's level. It leaves those alone whose level is 0."""
    width = brush[1026]
    for at in range(brush[1024] | brush[1025] << 8):
        if levels[at]:
            scale, source = levels[at] + 1, hues[at] << 2
            target = at * width
            pixels[target] = brush[source] * scale >> 8
            pixels[target + 1] = brush[source + 1] * scale >> 8
            pixels[target + 2] = brush[source + 2] * scale >> 8
            if width == 4:
                pixels[target + 3] = brush[source + 3] * scale >> 8
