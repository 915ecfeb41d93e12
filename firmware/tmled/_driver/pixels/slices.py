"""Writes to a slice of pixels. Loaded only when a script does that."""

from tmled._base.runtime import IS_CIRCUITPYTHON
from tmled._driver.pixels.colors import channels
from tmled._kernels.buffers import store
from tmled._kernels.bytewise import repeat

if IS_CIRCUITPYTHON:
    from tmled._driver.pixels.circuitpython_scratch import unpack_packed

if False:
    from collections.abc import Callable
    from typing import Any, Protocol

    from tmled._base.types import AtKelvin, Buffer, Color

    class Drawable(Protocol):
        def __setitem__(self, index: int, color: Color) -> None: ...


def assign_slice(
    buf: "Buffer",
    width: int,
    chosen: range,
    colors: "Any",
    drawable: "Callable[[Buffer, int], Drawable]",
    at_kelvin: "AtKelvin",
) -> None:
    """Every colour is checked before the first is stored, by drawing on a `drawable` first."""
    count = len(chosen)
    if isinstance(colors, (int, str)):  # one colour for all
        data = bytearray(count * width + width)  # with room for it even if the slice is empty
        store(data, 0, channels(colors, width, at_kelvin))
        repeat(data, len(data), width)
    else:
        colors = _one_for_each(colors, count, width)
        unpacked = None
        if IS_CIRCUITPYTHON:
            unpacked = unpack_packed(colors, width)
        data = unpacked or bytearray(count * width)
        if not unpacked:
            scratch = drawable(data, width)
            for index in range(count):
                if isinstance(colors[index], str):
                    store(data, index * width, channels(colors[index], width, at_kelvin))
                else:
                    scratch[index] = colors[index]

    view = memoryview(data)[: count * width]
    if chosen.step == 1:
        memoryview(buf)[chosen.start * width :][: len(view)][:] = view
    else:
        for source, target in enumerate(chosen):
            store(buf, target * width, view[source * width : (source + 1) * width])


def _one_for_each(colors: "Any", count: int, width: int) -> object:
    try:
        given = len(colors)
    except TypeError:
        raise TypeError("a slice takes a list of colours, got %r" % (colors,))
    if given == count * width and given and not isinstance(colors[0], (tuple, list, str)):
        # One value a channel, as CircuitPython's neopixel allows.
        return [tuple(colors[at : at + width]) for at in range(0, given, width)]
    if given != count:
        raise ValueError(
            "the slice has %d pixels, got %d colours; for one colour use [colour] * %d"
            % (count, given, count)
        )
    if _could_be_one_color(colors, width):
        raise ValueError(
            "%r could be one colour or %d packed ones; use [colour] * %d, or a list"
            % (colors, count, count)
        )
    return colors


def _could_be_one_color(colors: object, width: int) -> bool:
    if type(colors) is not tuple or not 3 <= len(colors) <= width:
        return False
    return all(type(each) is int and 0 <= each <= 255 for each in colors) and any(colors)
