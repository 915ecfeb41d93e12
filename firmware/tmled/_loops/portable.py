"""The hot loops in plain Python. Each has a twin in viper.py, which a test holds equal to it."""

if False:
    from typing import Any


def fill(buf: "bytearray | memoryview", pattern: bytes) -> None:
    """Repeats a pattern of 1 to 4 bytes to the end of `buf`."""
    if not 1 <= len(pattern) <= 4:
        raise ValueError("wrong buffer size")
    buf[:] = (pattern * (len(buf) // len(pattern) + 1))[: len(buf)]


def scale_curve(levels: bytearray, curve: "bytes | bytearray", scale: int) -> None:
    """Sets 256 `levels` to `curve` times `scale` / 0x4000, rounded.

    The curve is 256 pairs of a whole and a 256ths byte. An empty one is a straight line.
    """
    if len(levels) != 256 or len(curve) not in (0, 512):
        raise ValueError("wrong buffer size")
    for value in range(256):
        level = curve[2 * value] << 8 | curve[2 * value + 1] if curve else value << 8
        levels[value] = (level * scale + 0x200000) >> 22


def encode(
    frame: bytearray, start: int, pixels: bytearray, levels: bytearray, order: bytes, first_max: int
) -> None:
    """Copies `pixels` into `frame` at `start`, through `levels` and with channels in `order`.

    The first byte of each packet is held to `first_max`.
    """
    width = len(order)
    if (
        width not in (3, 4)
        or max(order) >= width
        or len(pixels) % width
        or len(levels) != 256
        or not 0 <= start <= len(frame) - len(pixels)
    ):
        raise ValueError("wrong buffer size")
    for pixel in range(0, len(pixels), width):
        for place, channel in enumerate(order):
            frame[start + pixel + place] = levels[pixels[pixel + channel]]
        frame[start + pixel] = min(frame[start + pixel], first_max)


def point_slots(ring: memoryview, address: int, spared: int) -> None:
    """Stores `address` in each 32-bit slot of `ring`, except slot number `spared`."""
    for slot in range(len(ring) // 4):
        if slot != spared:
            ring[4 * slot : 4 * slot + 4] = address.to_bytes(4, "little")


def set_pixel(pixels: "Any", index: "int | slice", color: "Any") -> None:
    """`pixels[index] = color`."""
    pixels._assign(index, color)
