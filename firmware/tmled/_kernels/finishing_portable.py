"""The finishing kernels in plain Python. Tests hold their viper twins equal to these."""

if False:
    from array import array

    from tmled._base.types import Buffer


def gather(
    pixels: "Buffer", count: int, width: int, canvas: "Buffer", sources: "array[int]"
) -> None:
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


def extract_white(pixels: "Buffer", size: int) -> None:
    """Moves what R, G and B have in common to W, as far as W has room."""
    for at in range(0, size, 4):
        white = min(pixels[at], pixels[at + 1], pixels[at + 2], 255 - pixels[at + 3])
        if white:
            pixels[at] -= white
            pixels[at + 1] -= white
            pixels[at + 2] -= white
            pixels[at + 3] += white
