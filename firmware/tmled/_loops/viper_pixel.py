"""set_pixel() as machine code. portable.py says what it does."""

import micropython

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._types import ptr8


@micropython.viper
def set_pixel(pixels: object, index: object, color: object) -> object:
    buf, bpp, size_of, known, white, shift, type_of, length, tuple_type, int_type = (
        pixels._short_cut
    )
    width = int(bpp)
    packed = -1  # 0xRRGGBB, once the colour is known to be good
    kind = type_of(color)
    try:
        # int() cuts a big integer short, so a shift of the Python objects rules those out first.
        if kind is tuple_type:
            if width == 4 and int(length(color)) == 4:
                red, green, blue, white = color
            else:
                red, green, blue = color
            channels = red | green | blue | white
            if not (channels | index) >> shift and int(channels) < 256:
                packed = int(red) << 16 | int(green) << 8 | int(blue)
        elif kind is int_type and not (color | index) >> shift:
            packed = int(color)
    except Exception:  # _assign() takes floats and slices, and words the errors
        pass

    if packed >= 0:
        offset, size = int(index) * width, int(size_of)
        if offset < size and int(length(buf)) == size:
            target = ptr8(int(ptr8(buf)) + offset)
            ptr8(known)[0] = 0
            target[0] = packed >> 16
            target[1] = packed >> 8
            target[2] = packed
            if width == 4:
                target[3] = int(white)
            if pixels.auto_write:
                pixels.show()
            return
    pixels._assign(index, color)
