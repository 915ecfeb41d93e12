"""The flipping kernel in plain Python. Tests hold its viper twin equal to this."""

if False:
    from tmled._base.types import Buffer


def flip(pixels: "Buffer", columns: int, rows: int, width: int) -> None:
    """Reverses the order of the pixels, of `width` bytes, in each row."""
    for row in range(rows):
        for channel in range(width):
            left = row * columns * width + channel
            right = left + (columns - 1) * width
            while left < right:
                pixels[left], pixels[right] = pixels[right], pixels[left]
                left += width
                right -= width
