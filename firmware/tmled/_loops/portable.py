"""The hot loops in plain Python. Tests hold their viper and Thumb twins equal to these."""

import struct

if False:
    from typing import Any

pack_into: "Any" = struct.pack_into
if hasattr(memoryview, "obj"):  # CPython, which alone will not pack from a memoryview

    def pack_into(layout: str, buf: "Any", start: int, data: "Any") -> None:
        struct.pack_into(layout, buf, start, bytes(data))


_FORMATS: "dict[int, str]" = {}


def repeat(buf: "Any", size: int, width: int) -> None:
    """Repeats the first `width` bytes (1 to 4) through `size` bytes, a multiple of that."""
    # pack_into() copies without the objects that slices would cost on CircuitPython.
    done = width
    while done < size:
        # The last copy starts early, so that few formats are ever made.
        start = done if 2 * done <= size else size - done
        pack_into(_FORMATS.get(done) or _FORMATS.setdefault(done, "%ds" % done), buf, start, buf)
        done *= 2


def scale_curve(levels: "Any", curve: "Any", scale: int) -> None:
    """Sets 256 bytes of `levels` to those of `curve` times `scale` // 256. 0 is a straight line."""
    for value in range(256):
        levels[value] = (curve[value] if curve else value) * scale >> 8


def translate(frame: "Any", pixels: "Any", levels: "Any", plan: "Any") -> None:
    """Copies `pixels` into `frame` through the table `levels`, as the halfwords of `plan` say.

    They are: the number of bytes, where they start in the frame, the highest value for a
    packet's first byte, the bytes in a packet, the step from one byte to the next in the frame,
    then the channel that each byte of a packet carries.
    """
    size, start, highest, width, step = plan[:5]
    for place in range(width):
        target = start + place * step
        for source in range(plan[5 + place], size, width):
            frame[target] = min(levels[pixels[source]], highest)
            target += width * step
        highest = 255


def point_slots(ring: "Any", count: int, address: int, spared: int) -> None:
    """Stores `address` in `count` words of `ring`, except word number `spared`.

    The twins store whole words, because DMA may read one at any moment.
    """
    for slot in range(count):
        if slot != spared:
            ring[4 * slot : 4 * slot + 4] = address.to_bytes(4, "little")


def short_cut(buf: bytearray, state: bytearray) -> "tuple[Any, ...]":
    """All that set_pixel() needs, in one look-up: each name would cost it microseconds."""
    return buf, state[3], len(buf), state, 0, type, len, tuple, int


def set_pixel(pixels: "Any", index: "Any", color: "Any") -> None:
    """`pixels[index] = color` for a good tuple or packed colour. _assign() does all else."""
    buf, width, size, state, white, type_of, length, tuple_type, int_type = pixels._short_cut
    try:
        if type_of(color) is tuple_type:
            if length(color) == 4 == width:
                red, green, blue, white = color
            else:
                red, green, blue = color
        elif type_of(color) is int_type:
            # One at a time, because CircuitPython would build a tuple of three.
            red = color >> 16
            green = color >> 8 & 255
            blue = color & 255
        else:
            raise TypeError
        if (red | green | blue | white) >> 8 or length(buf) != size:
            raise ValueError
        start = index * width
        buf[start] = red  # a bad index fails here, before any byte has changed
    except Exception:
        pass
    else:
        state[0] = 0
        buf[start + 1] = green
        buf[start + 2] = blue
        if width == 4:
            buf[start + 3] = white
        if state[2]:
            pixels.show()
        return
    pixels._assign(index, color)
