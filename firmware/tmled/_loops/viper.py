"""The hot loops as machine code. portable.py has their twins, and says what each does.

Viper's pointers are unchecked, so each loop first checks the sizes of its buffers. It keeps
only a function's first two variables in registers, so the inner loops put their pointers there.
"""

import micropython

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._types import ptr8, ptr32

# A name that is found among the module's own is ten times quicker to look up than a built-in.
_type, _len, _int, _tuple, _list = type, len, int, tuple, list
# In viper a literal is a machine word, which would silently cut a big integer short.
_ZERO, _BYTE_BITS, _COLOR_BITS = 0, 8, 24


@micropython.viper
def _refuse_unless(fits: bool) -> object:
    if not fits:
        raise ValueError("wrong buffer size")


@micropython.viper
def _repeat_12_bytes(words: ptr32, end: int) -> int:
    first, second, third = words[0], words[1], words[2]
    while int(words) <= end - 12:
        words[0] = first
        words[1] = second
        words[2] = third
        words = ptr32(int(words) + 12)
    return int(words)


@micropython.viper
def fill(buf: object, pattern: object) -> object:
    size, width = int(_len(buf)), int(_len(pattern))
    _refuse_unless(width >= 1 and width <= 4)
    target, source = ptr8(buf), ptr8(pattern)
    done = place = 0
    while done < size:
        target[done] = source[place]
        done += 1
        place += 1
        if place == width:
            place = 0
        # Any pattern comes round after three words, which are quicker to store than bytes.
        if done == 12 and int(target) & 3 == 0:
            done = int(_repeat_12_bytes(buf, int(target) + size)) - int(target)


@micropython.viper
def scale_curve(levels: object, curve: object, scale: int) -> object:
    curve_size = int(_len(curve))
    _refuse_unless(int(_len(levels)) == 256 and (curve_size == 0 or curve_size == 512))
    target, source = ptr8(levels), ptr8(curve)
    for value in range(256):
        level = value << 8
        if curve_size:
            level = source[2 * value] << 8 | source[2 * value + 1]
        target[value] = (level * scale + 0x200000) >> 22


@micropython.viper
def _translate(target: ptr8, source: ptr8, end: int, levels: ptr8, order: ptr8, width: int) -> object:
    first, second, third = order[0], order[1], order[2]
    if width == 3:
        while int(source) < end:
            target[0] = levels[source[first]]
            target[1] = levels[source[second]]
            target[2] = levels[source[third]]
            target = ptr8(int(target) + 3)
            source = ptr8(int(source) + 3)
    else:
        fourth = order[3]
        while int(source) < end:
            target[0] = levels[source[first]]
            target[1] = levels[source[second]]
            target[2] = levels[source[third]]
            target[3] = levels[source[fourth]]
            target = ptr8(int(target) + 4)
            source = ptr8(int(source) + 4)


@micropython.viper
def _limit(target: ptr8, highest: int, end: int, stride: int) -> object:
    while int(target) < end:
        if target[0] > highest:
            target[0] = highest
        target = ptr8(int(target) + stride)


@micropython.viper
def encode(
    frame: object, start: int, pixels: object, levels: object, order: object, first_max: int
) -> object:
    size, width = int(_len(pixels)), int(_len(order))
    _refuse_unless(
        (width == 3 or width == 4)
        and size % width == 0
        and int(_len(levels)) == 256
        and start >= 0
        and start <= int(_len(frame)) - size
    )
    for place in range(width):
        _refuse_unless(ptr8(order)[place] < width)
    target = int(ptr8(frame)) + start
    _translate(ptr8(target), pixels, int(ptr8(pixels)) + size, levels, order, width)
    if first_max < 255:
        _limit(ptr8(target), first_max, target + size, width)


@micropython.viper
def point_slots(ring: object, address: int, spared: int) -> object:
    # Whole words, because DMA may read a slot at any moment.
    slots = ptr32(ring)
    for slot in range(int(_len(ring)) >> 2):
        if slot != spared:
            slots[slot] = address


@micropython.viper
def set_pixel(pixels: object, index: object, color: object) -> object:
    buf, kind = pixels._buf, _type(color)
    width, count = int(pixels._width), int(pixels._count)
    packed = -1  # 0xRRGGBB, once the colour is known to be good
    white = _ZERO
    if kind is _tuple or kind is _list:
        given = int(_len(color))
        if given == 3 or given == width:
            if given == 3:
                red, green, blue = color
            else:
                red, green, blue, white = color
            try:
                if not (red | green | blue | white) >> _BYTE_BITS:
                    packed = int(red) << 16 | int(green) << 8 | int(blue)
            except TypeError:
                pass
    elif kind is _int and not color >> _COLOR_BITS:
        packed = int(color)

    if (
        packed < 0
        or _type(index) is not _int
        or index >> _COLOR_BITS
        or int(index) >= count
        or int(_len(buf)) != count * width
    ):
        pixels._assign(index, color)
        return
    target = ptr8(int(ptr8(buf)) + int(index) * width)
    target[0] = packed >> 16
    target[1] = packed >> 8
    target[2] = packed
    if width == 4:
        target[3] = int(white)
    if pixels.auto_write:
        pixels.show()
