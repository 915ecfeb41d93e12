"""Writes to a slice of pixels. Loaded only when a script does that."""

from tmled._check import channels
from tmled._loops import store
from tmled._loops.bulk import unpack_packed
from tmled._loops.bytewise import repeat
from tmled._pixels import Pixels

if False:
    from typing import Any


def assign(buf: bytearray, width: int, chosen: range, colors: "Any") -> None:
    """Every colour is checked before the first is stored."""
    data = memoryview(_to_bytes(colors, len(chosen), width))
    if chosen.step == 1:
        memoryview(buf)[chosen.start * width :][: len(data)][:] = data
    else:
        for source, target in enumerate(chosen):
            store(buf, target * width, data[source * width : (source + 1) * width])


def _could_be_one_colour(colors: "Any", width: int) -> bool:
    if type(colors) is not tuple or not 3 <= len(colors) <= width:
        return False
    return all(type(each) is int and 0 <= each <= 255 for each in colors) and any(colors)


def _to_bytes(colors: "Any", count: int, width: int) -> bytearray:
    if isinstance(colors, (int, str)):  # one colour for all
        data = bytearray(count * width + width)
        store(data, 0, channels(colors, width))
        repeat(data, len(data), width)
        return data[width:]
    try:
        given = len(colors)
    except TypeError:
        raise TypeError("a slice takes a list of colours, got %r" % (colors,))
    if given == count * width and given and not isinstance(colors[0], (tuple, list, str)):
        # One value a channel, as CircuitPython's neopixel allows.
        colors = [tuple(colors[at : at + width]) for at in range(0, given, width)]
    elif given != count:
        raise ValueError(
            "the slice has %d pixels, got %d colours; for one colour use [colour] * %d"
            % (count, given, count)
        )
    elif _could_be_one_colour(colors, width):
        raise ValueError(
            "%r could be one colour or %d packed ones; use [colour] * %d, or a list"
            % (colors, count, count)
        )
    unpacked = unpack_packed(colors, width)
    if unpacked:
        return unpacked
    scratch = Pixels(bytearray(count * width), width)
    for index in range(count):
        scratch[index] = colors[index]
    return scratch.buf
