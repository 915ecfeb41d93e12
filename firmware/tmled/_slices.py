"""Writes to a slice of pixels. Loaded only when a script does that."""

from tmled._check import channels
from tmled._loops import store

if False:
    from typing import Any


def assign(buf: bytearray, width: int, chosen: range, colors: "Any") -> None:
    """Stores one colour for each of the pixels `chosen`, or one packed or named colour in all."""
    count = len(chosen)
    # Every colour is checked before the first is stored.
    if isinstance(colors, (int, str)):
        data = bytearray(channels(colors, width) * count)
    elif not isinstance(colors, (tuple, list, range)) and not hasattr(colors, "__len__"):
        raise TypeError("a slice takes a list of colours, got %r" % (colors,))
    elif len(colors) != count:
        raise ValueError(
            "the slice has %d pixels, got %d colours; for one colour use [colour] * %d"
            % (count, len(colors), count)
        )
    else:
        data = bytearray()
        for index in range(count):
            data += channels(colors[index], width)
    for source, target in enumerate(chosen):
        store(buf, target * width, data[source * width : (source + 1) * width])
