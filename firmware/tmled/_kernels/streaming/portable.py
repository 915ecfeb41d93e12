"""The streaming kernels in plain Python. Tests hold their viper twins equal to these."""

if False:
    from tmled._base.types import Buffer, Bytes


def place_channels(
    pixels: "Buffer",
    data: "Bytes",
    count: int,
    start: int,
    first: int,
    sent_width: int,
    width: int,
    size: int,
) -> None:
    """Writes `count` bytes from data[start] on to the channels from `first` on, if they exist.

    A pixel is sent as `sent_width` channels, and kept as `width` of the `size` bytes. A white that
    the pixels lack is left out, and one that is not sent is 0.
    """
    low, high = max(first, 0), min(first + count, size // width * sent_width)
    shift = start - first
    if width == sent_width:
        for channel in range(low, high):
            pixels[channel] = data[channel + shift]
        return
    for channel in range(low, high):
        pixel, color = channel // sent_width * width, channel % sent_width
        if color < width:
            pixels[pixel + color] = data[channel + shift]
        if color == sent_width - 1 and width > sent_width:
            pixels[pixel + sent_width] = 0


def add_to_sums(sums: "Buffer", data: "Bytes", count: int, position: int) -> None:
    """AWA's sums, modulo 255: of the bytes, of that sum, and of each byte XOR its position."""
    plain, running = sums[0], sums[1]
    mixed = sums[2]
    for at in range(count):
        plain += data[at]
        running += plain
        mixed += data[at] ^ position + at & 255
    sums[0] = plain % 255
    sums[1] = running % 255
    sums[2] = mixed % 255
