"""Colours, in every spelling."""

from tmled._base.checks import number, setting_error

if False:
    from tmled._base.types import AtKelvin, Color

CHANNEL_LETTERS = "RGBW"  # in the order of a pixel's bytes
_SEQUENCES = (tuple, list)


def channels(color: "Color", width: int, at_kelvin: "AtKelvin | None" = None) -> bytes:
    """A colour as `width` bytes: R, G, B and, for a width of 4, W."""
    count = 3
    if isinstance(color, _SEQUENCES):
        count = len(color)
        if not 3 <= count <= width:
            raise ValueError("a colour is (R, G, B%s), got %r" % (", W" * (width - 3), color))
        try:
            data = bytes(color)
        except Exception:  # floats, or an error that needs better words
            data = bytes([int(number("a colour value", value, 0, 255)) for value in color])
    elif isinstance(color, str):
        from tmled._driver.pixels.color_names import parse_color

        data = parse_color(color, at_kelvin)
        count = len(data)
    else:
        if type(color) not in (int, bool):
            raise TypeError("a colour is a tuple, list, 0xRRGGBB or string, got %r" % (color,))
        data = int(number("a packed colour", color, 0, 0xFFFFFF)).to_bytes(3, "big")
    return data + b"\0" if count < width else data


def wire_order(letters: object, usual: str) -> bytes:
    """Channel numbers for letters such as "GRB", or for the `usual` ones if there are none."""
    chosen = usual if letters is None else letters
    if not isinstance(chosen, str) or sorted(chosen.upper()) != sorted(usual):
        raise setting_error(
            "order", "order is the letters %r in any order, got %r" % (usual, letters)
        )
    return bytes(map(CHANNEL_LETTERS.index, chosen.upper()))


def order_letters(order: bytes) -> str:
    return "".join([CHANNEL_LETTERS[channel] for channel in order])
