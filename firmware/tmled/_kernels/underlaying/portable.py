"""The underlaying kernel in plain Python. Tests hold its viper twin equal to this."""

if False:
    from tmled._base.types import Buffer, Bytes


def underlay(pixels: "Buffer", levels: "Bytes", count: int, width: int, color: "Bytes") -> None:
    """Adds to each pixel that paint() has dimmed as much of `color` as its level left room for."""
    for at in range(count):
        level = levels[at]
        if level and level != 255:
            for channel in range(width):
                place = at * width + channel
                pixels[place] = pixels[place] + (color[channel] * (255 - level) >> 8) & 255
