"""`pixels[index] = color` as machine code, for a tuple or a packed colour at a plain index."""

import micropython

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._types import ptr8

# A module's own names are ten times quicker to look up than built-in ones.
_type, _len, _int, _tuple = type, len, int, tuple
# In viper a literal is a machine word. With it, a big integer would be cut short unseen.
_ZERO, _EIGHT, _TWENTY_FOUR = 0, 8, 24


@micropython.viper
def set_pixel(pixels: object, index: object, color: object) -> object:
    width = int(pixels._width)
    packed = -1  # 0xRRGGBB, once the colour is known to be good
    white = _ZERO
    if _type(color) is _tuple:
        try:
            if width == 4 and int(_len(color)) == 4:
                red, green, blue, white = color
            else:
                red, green, blue = color
            if not (red | green | blue | white) >> _EIGHT:
                packed = int(red) << 16 | int(green) << 8 | int(blue)
        except Exception:  # _assign() takes floats, and words the errors
            pass
    elif _type(color) is _int and not color >> _TWENTY_FOUR:
        packed = int(color)

    if packed >= 0 and _type(index) is _int and not index >> _TWENTY_FOUR:
        buf, offset, size = pixels._buf, int(index) * width, int(pixels._size)
        if offset < size and int(_len(buf)) == size:
            target = ptr8(int(ptr8(buf)) + offset)
            target[0] = packed >> 16
            target[1] = packed >> 8
            target[2] = packed
            if width == 4:
                target[3] = int(white)
            if pixels.auto_write:
                pixels.show()
            return
    pixels._assign(index, color)
