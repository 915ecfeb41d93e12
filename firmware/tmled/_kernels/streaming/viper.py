"""The streaming kernels as machine code. portable.py says what each does."""

import micropython

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._base.types import ptr8


@micropython.viper
def place_channels(
    pixels: ptr8,
    data: ptr8,
    count: int,
    start: int,
    first: int,
    sent_width: int,
    width: int,
    size: int,
) -> object:
    # Only the first three variables are kept in registers, so the loops move those.
    if first < 0:
        start -= first
        count += first
        first = 0
    room = size // width * sent_width - first
    if count > room:
        count = room
    data = ptr8(int(data) + start)
    if width == sent_width:
        pixels = ptr8(int(pixels) + first)
        while count > 3:
            pixels[0] = data[0]
            pixels[1] = data[1]
            pixels[2] = data[2]
            pixels[3] = data[3]
            pixels = ptr8(int(pixels) + 4)
            data = ptr8(int(data) + 4)
            count -= 4
        for at in range(count):
            pixels[at] = data[at]
        return None
    pixels = ptr8(int(pixels) + first // sent_width * width)
    color = first % sent_width
    for at in range(count):
        if color < width:
            pixels[color] = data[at]
        color += 1
        if color == sent_width:
            if color < width:
                pixels[color] = 0
            pixels = ptr8(int(pixels) + width)
            color = 0
    return None


@micropython.viper
def add_to_sums(sums: ptr8, data: ptr8, count: int, position: int) -> object:
    plain, running = sums[0], sums[1]
    mixed = sums[2]
    for at in range(count):
        plain += data[at]
        running += plain
        mixed += data[at] ^ position + at & 255
    sums[0] = plain % 255
    sums[1] = running % 255
    sums[2] = mixed % 255
