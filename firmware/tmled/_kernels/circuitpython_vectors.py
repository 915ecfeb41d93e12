"""What `ulab` does for the frames. On a build without it, this cannot be imported.

It works in place and on views that are made once: a search of the heap for a new array can take
longer than the arithmetic.
"""

from array import array

from ulab import numpy as _numpy

from tmled._kernels.buffers import EVERYTHING, Eraser

if False:
    from typing import Any

    from tmled._base.types import Buffer, Bytes

numpy: "Any" = _numpy  # whose stubs lack much of it


def _bytes_of(buffer: object) -> "Any":
    return numpy.frombuffer(buffer, dtype=numpy.uint8)


class Scaler:
    """Orders and dims pixels into `packets`, with the results of a PixelBuf."""

    def __init__(self, packets: bytearray, order: bytes) -> None:
        self._packets, self._room = packets, bytearray(2 * len(packets))
        self._packets_eraser, self._room_eraser = Eraser(len(packets)), Eraser(len(self._room))
        self._values, self._high_bytes = _bytes_of(packets), _bytes_of(self._room)[1::2]
        self._products = numpy.frombuffer(self._room, dtype=numpy.uint16)
        self._factor = numpy.frombuffer(array("H", [0]), dtype=numpy.uint16)
        width = len(order)
        self._moves = [
            (self._products[place::width], self._values[channel::width])
            for place, channel in enumerate(order)
        ]

    def scale(self, pixels: "Bytes", factor_256ths: int) -> None:
        self._packets[EVERYTHING] = pixels
        self._room_eraser.erase(self._room)
        for products, values in self._moves:
            products += values
        self._factor[0] = factor_256ths
        self._products *= self._factor
        self._packets_eraser.erase(self._packets)
        self._values += self._high_bytes


def interleave(block: "Buffer", evens: "Bytes", odds: "Bytes") -> None:
    Eraser(len(block)).erase(block)
    for start, values in enumerate((evens, odds)):
        places = _bytes_of(block)[start::2]
        places += _bytes_of(values)
