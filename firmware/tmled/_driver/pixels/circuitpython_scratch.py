"""CircuitPython has no machine code, so there PixelBuf's C does the bulk work where it can.

It is given only values that are known to be good, in forms that it does not reinterpret.
"""

from array import array

from adafruit_pixelbuf import PixelBuf

from tmled._driver.pixels.colors import CHANNEL_LETTERS

_GREY_STEP = 0x010101  # a packed grey is a multiple of this


class Scratch(PixelBuf):
    """A PixelBuf whose bytes can be read, as `data`."""

    def __init__(self, count: int, byteorder: str) -> None:
        super().__init__(count, byteorder=byteorder, auto_write=False)
        self.show()

    def _transmit(self, data: bytearray) -> None:
        self.data = data


def unpack_packed(colors: "list[int]", width: int) -> "bytearray | None":
    """R, G, B(, W) bytes for a list of 0xRRGGBB, or None for any other list."""
    try:
        # An array refuses whatever is not an integer.
        if min(colors) < 0 or max(colors) > 0xFFFFFF or not array("I", colors):
            return None
    except (TypeError, ValueError):
        return None
    scratch = Scratch(len(colors), CHANNEL_LETTERS[:width])
    scratch[:] = colors  # type: ignore[assignment]
    if width == 4:
        index = 0
        for color in colors:  # enumerate() would allocate a tuple for each
            if color and not color % _GREY_STEP:  # which PixelBuf has moved to W
                scratch[index] = (color & 255, color & 255, color & 255, 0)
            index += 1  # noqa: SIM113
    return scratch.data
