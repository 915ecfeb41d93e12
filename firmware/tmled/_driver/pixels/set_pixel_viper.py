"""`Pixels.__setitem__` as machine code. set_pixel_portable.py says what these two do."""

import micropython
from micropython import const
from uctypes import addressof

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._base.types import ptr8, ptr32

# As in state.py. Viper folds only a module's own constants, and would look others up.
_HINT = const(0)
_HINT_AFTER_FILL = const(1)
_AUTO_WRITE = const(2)
_WIDTH = const(3)
_SIZE_WORD = const(1)
_NO_HINT = const(0)
_COLOR_BITS = const(24)


def short_cut(buf: bytearray, state: bytearray) -> "tuple[object, ...]":
    """An address is quicker to have than to ask an object for. The collector moves nothing."""
    return buf, addressof(buf), addressof(state), _COLOR_BITS, len, tuple


@micropython.viper
def set_pixel(pixels: object, index: object, color: object) -> object:
    buf, buf_address, state_address, shift, length, tuple_type = pixels._short_cut
    state = ptr8(int(state_address))
    width = state[_WIDTH]
    packed = -1  # 0xRRGGBB, once the colour is known to be good
    kind = color.__class__
    try:
        # int() cuts a big integer short, so a shift of the Python objects rules those out first.
        if kind is tuple_type:
            if width == 4 and int(length(color)) == 4:
                red, green, blue, white = color
                everything = red | green | blue | white | index
                w = int(white)
            else:
                red, green, blue = color
                everything = red | green | blue | index
                w = 0
            if not everything >> shift:
                r = int(red)  # one at a time, or viper would build a tuple
                g = int(green)
                b = int(blue)
                if r | g | b | w < 256:
                    packed = r << 16 | g << 8 | b
        elif kind is shift.__class__ and not (color | index) >> shift:  # an int
            packed, w = int(color), 0
    except Exception:  # _assign() takes floats and slices, and words the errors
        pass

    if packed >= 0:
        offset, size = int(index) * width, ptr32(state)[_SIZE_WORD]
        if state[_HINT_AFTER_FILL]:
            start = int(buf_address)
        else:  # `buf` has been lent, and a change of its size may have moved it
            start = int(ptr8(buf))
            if int(length(buf)) != size:
                size = 0
        if offset < size:
            target = ptr8(start + offset)
            target[0] = packed >> 16
            target[1] = packed >> 8
            target[2] = packed
            if width == 4:
                target[3] = w
            state[_HINT] = _NO_HINT
            if state[_AUTO_WRITE]:
                pixels.show()
            return
    pixels._assign(index, color)
