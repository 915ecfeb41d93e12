"""The metering kernels in plain Python. Tests hold their viper twins equal to these."""

if False:
    from tmled._base.types import Bytes


def total(pixels: "Bytes", size: int, channel: int, width: int, curve: "Bytes") -> int:
    """The sum of one channel's entries in `curve`."""
    result = 0
    while channel < size:
        result += curve[pixels[channel]]
        channel += width
    return result


def total_by_current(
    pixels: "Bytes", size: int, channel: int, curve: "Bytes", packets: "Bytes", shift: int
) -> int:
    """The same for RGB, each times its mA: 10 more than five bits of its TM1825 current packet."""
    result = 0
    for at in range(0, size, 3):
        current_ma = 10 + ((packets[at + 1] << 8 | packets[at + 2]) >> shift & 31)
        result += curve[pixels[at + channel]] * current_ma
    return result
