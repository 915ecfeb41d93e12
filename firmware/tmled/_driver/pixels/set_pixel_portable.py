"""`Pixels.__setitem__` in plain Python. Tests hold its viper twin equal to this."""

from tmled._driver.pixels.state import AUTO_WRITE, HINT, NO_HINT, WIDTH

if False:
    from typing import Any

    from tmled._base.types import Buffer


def short_cut(buf: "Buffer", state: bytearray) -> "tuple[object, ...]":
    """All that set_pixel() needs, in one look-up: each name would cost it microseconds."""
    return buf, state[WIDTH], len(buf), state, 0, type, len, tuple, int


def set_pixel(pixels: "Any", index: "Any", color: "Any") -> None:
    """`pixels[index] = color` for a good tuple or packed colour. _assign() does all else.

    It has no types, since it tries whatever it is given: to check first would take too long.
    """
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
        state[HINT] = NO_HINT
        buf[start + 1] = green
        buf[start + 2] = blue
        if width == 4:
            buf[start + 3] = white
        if state[AUTO_WRITE]:
            pixels.show()
        return
    pixels._assign(index, color)
