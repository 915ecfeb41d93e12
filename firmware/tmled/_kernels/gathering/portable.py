"""The gathering kernel in plain Python. Tests hold its viper twin equal to this."""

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
