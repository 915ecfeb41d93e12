"""Turns every accepted spelling of a colour into one byte a channel."""

from tmled._check import number

if False:
    from tmled._types import Color


def channels(color: "Color", width: int) -> bytes:
    """Returns `width` bytes: R, G, B and, for a width of 4, W."""
    if isinstance(color, str):
        from tmled._color_text import parse

        color = parse(color)
    if type(color) is int:
        if not 0 <= color <= 0xFFFFFF:
            raise ValueError("a packed colour is 0 to 0xFFFFFF, got " + hex(color))
        color = (color >> 16, color >> 8 & 255, color & 255)
    if not isinstance(color, (tuple, list)):
        raise TypeError("a colour is a tuple, a list, 0xRRGGBB or a string, got %r" % (color,))
    if not 3 <= len(color) <= width:
        counts = "3 or 4" if width == 4 else "3"
        raise ValueError("a colour on this strip has %s values, got %r" % (counts, color))
    values = bytes([int(number("a colour value", value, 0, 255)) for value in color])
    return values + bytes(width - len(values))
