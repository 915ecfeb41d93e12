"""The controller's kernels in plain Python. Tests hold their viper twins equal to these."""

if False:
    from typing import Any


def gather(pixels: "Any", count: int, width: int, canvas: "Any", sources: "Any") -> None:
    """Sets each pixel, of `width` bytes, to the pixel of `canvas` that its halfword names."""
    target = 0
    for at in range(count):
        source = sources[at] * width
        pixels[target] = canvas[source]
        pixels[target + 1] = canvas[source + 1]
        pixels[target + 2] = canvas[source + 2]
        if width == 4:
            pixels[target + 3] = canvas[source + 3]
        target += width


def extract_white(pixels: "Any", size: int) -> None:
    """Moves what R, G and B have in common to W, as far as W has room."""
    for at in range(0, size, 4):
        white = min(pixels[at], pixels[at + 1], pixels[at + 2], 255 - pixels[at + 3])
        if white:
            pixels[at] -= white
            pixels[at + 1] -= white
            pixels[at + 2] -= white
            pixels[at + 3] += white


def total(pixels: "Any", size: int, channel: int, width: int, curve: "Any") -> int:
    """The sum of one channel's entries in `curve`."""
    result = 0
    while channel < size:
        result += curve[pixels[channel]]
        channel += width
    return result


def total_by_current(
    pixels: "Any", size: int, channel: int, curve: "Any", packets: "Any", shift: int
) -> int:
    """The same for RGB, each times its mA: 10 more than five bits of its TM1825 current packet."""
    result = 0
    for at in range(0, size, 3):
        current_ma = 10 + ((packets[at + 1] << 8 | packets[at + 2]) >> shift & 31)
        result += curve[pixels[at + channel]] * current_ma
    return result
