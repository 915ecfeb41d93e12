"""CircuitPython has no machine code, so here PixelBuf's C does the bulk work where it can.

It is given only values that are known to be good, in forms that it does not reinterpret.
"""

from array import array

from adafruit_pixelbuf import PixelBuf

from tmled._loops.translator import EVERYTHING, Slicer, letters
from tmled._loops.translator import Translator as TableTranslator

if False:
    from typing import Any

_ALIKE = 2


class _Scratch(PixelBuf):
    """A PixelBuf whose bytes can be read, as `data`."""

    def __init__(self, count: int, byteorder: str) -> None:
        super().__init__(count, byteorder=byteorder, auto_write=False)
        self.show()

    def _transmit(self, data: bytearray) -> None:
        self.data = data


def unpack_packed(colors: "Any", width: int) -> "bytearray | None":
    """R, G, B(, W) bytes for a list of 0xRRGGBB, or None for any other list."""
    try:
        # An array refuses whatever is not an integer.
        if min(colors) < 0 or max(colors) > 0xFFFFFF or not array("I", colors):
            return None
    except (TypeError, ValueError):
        return None
    scratch: Any = _Scratch(len(colors), "RGBW"[:width])
    scratch[:] = colors
    if width == 4:
        index = 0
        for color in colors:  # enumerate() would allocate a tuple for each
            if color and not color % 0x010101:  # a grey, which PixelBuf has moved to W
                scratch[index] = (color & 255, color & 255, color & 255, 0)
            index += 1  # noqa: SIM113
    return scratch.data


class Translator(TableTranslator):
    """Its slices, views and ranges are made once, so that translate() allocates nothing."""

    def __init__(self, size: int, start: int, first_max: int, order: bytes) -> None:
        super().__init__(size, start, first_max, order)
        width = len(order)
        self._scratch: Any = _Scratch(size // width, letters(order))
        self._is_in_order = list(order) == sorted(order)
        self._all, self._target = EVERYTHING, Slicer()[start : start + size]
        self._channels = [range(channel, size, width) for channel in range(width)]

        view = memoryview(self._scratch.data)
        self._doublings = []
        while width < size:
            self._doublings.append((view[width : 2 * width], view[: min(width, size - width)]))
            width *= 2

    def _apply(self, curve: "bytearray | None", scale: int) -> None:
        self._scratch.brightness = scale / 256
        super()._apply(curve, scale)

    def translate(self, frame: "Any", pixels: "Any", known: int) -> None:
        plan = self._plans[known & 1]
        levels, data = self._levels, self._scratch.data
        highest, width = plan[2], plan[3]
        if known == _ALIKE:
            for place in range(width):
                data[place] = levels[pixels[plan[5 + place]]]
            if data[0] > highest:
                data[0] = highest
            highest = 255
            everything = self._all
            for target, source in self._doublings:
                target[everything] = source
        elif not self.curve and self.scale == 256 and (known or self._is_in_order):
            if highest == 255:
                frame[self._target] = pixels
                return
            data[self._all] = pixels
        elif not (self.curve or known):
            self._scratch[self._all] = pixels  # a flat run of values, to order and scale
        else:
            for place in range(width):
                offset = place
                for index in self._channels[plan[5 + place]]:
                    data[offset] = levels[pixels[index]]
                    offset += width
        if levels[255] > highest:
            for offset in self._channels[0]:
                if data[offset] > highest:
                    data[offset] = highest
        frame[self._target] = data
