"""The hot loops in plain Python. Tests hold their viper and Thumb twins equal to these."""

if False:
    from typing import Any


def repeat(buf: "Any", size: int, width: int) -> None:
    """Repeats the first `width` bytes (1 to 4) through the first `size` bytes of `buf`."""
    view = memoryview(buf)
    while width < size:
        step = min(width, size - width)
        view[width : width + step] = view[:step]
        width += step


def scale_curve(levels: "Any", curve: "Any", scale: int) -> None:
    """Sets 256 bytes of `levels` to `curve` times `scale` / 0x4000, rounded.

    The curve is 256 halfwords, in 256ths of a level. 0 stands for a straight line.
    """
    for value in range(256):
        levels[value] = ((curve[value] if curve else value << 8) * scale + 0x200000) >> 22


def translate(frame: "Any", pixels: "Any", levels: "Any", plan: "Any") -> None:
    """Copies `pixels` into `frame` through the table `levels`, as the halfwords of `plan` say.

    They are: the number of bytes, where they start in the frame, the highest value for a
    packet's first byte, the bytes in a packet, then the channel that each of those carries.
    """
    size, start, highest, width = plan[0], plan[1], plan[2], plan[3]
    for place in range(width):
        channel = plan[4 + place]
        for offset in range(0, size, width):
            frame[start + offset + place] = min(levels[pixels[offset + channel]], highest)
        highest = 255


def point_slots(ring: "Any", count: int, address: int, spared: int) -> None:
    """Stores `address` in `count` words of `ring`, except word number `spared`.

    The twins store whole words, because DMA may read one at any moment.
    """
    for slot in range(count):
        if slot != spared:
            ring[4 * slot : 4 * slot + 4] = address.to_bytes(4, "little")


def set_pixel(pixels: "Any", index: "Any", color: "Any") -> None:
    """`pixels[index] = color`."""
    pixels._assign(index, color)
