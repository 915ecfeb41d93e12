"""What `ulab` does for frames and layouts. On a build without it, this cannot be imported.

It works in place and on views that are made once: a search of the heap for a new array can take
longer than the arithmetic.
"""

from array import array

from ulab import numpy as _numpy

from tmled._kernels.buffers import EVERYTHING, Eraser

if False:
    from typing import Any

    from tmled._base.types import Buffer, Bytes

    Run = list[int]  # its first source, the step to the next, and their count

numpy: "Any" = _numpy  # whose stubs lack much of it

_MIN_MEAN_RUN = 8  # pixels
_word = array("H", [0])
_as_vector = numpy.frombuffer(_word, dtype=numpy.uint16)


def word(number: int) -> "Any":
    """For one operation, modulo 65,536. ulab would make a new array of a plain number."""
    _word[0] = number & 0xFFFF
    return _as_vector


def bytes_of(buffer: object) -> "Any":
    return numpy.frombuffer(buffer, dtype=numpy.uint8)


class Scaler:
    """Orders and dims pixels into `packets`, with the results of a PixelBuf."""

    def __init__(self, packets: bytearray, order: bytes, lent_room: "Buffer | None") -> None:
        """Its products take twice their size, in `lent_room` if that is enough."""
        self._packets, size = packets, 2 * len(packets)
        self._room = lent_room[:size] if lent_room and len(lent_room) >= size else bytearray(size)
        self._packets_eraser, self._room_eraser = Eraser(len(packets)), Eraser(len(self._room))
        self._values, self._high_bytes = bytes_of(packets), bytes_of(self._room)[1::2]
        self._products = numpy.frombuffer(self._room, dtype=numpy.uint16)
        width = 1 if list(order) == sorted(order) else len(order)  # each call leaves garbage
        self._moves = [
            (self._products[place::width], self._values[channel::width])
            for place, channel in enumerate(order[:width])
        ]

    def scale(self, pixels: "Bytes", factor_256ths: int) -> None:
        self._packets[EVERYTHING] = pixels
        self._room_eraser.erase(self._room)
        for products, values in self._moves:
            products += values
        self._products *= word(factor_256ths)
        self._packets_eraser.erase(self._packets)
        self._values += self._high_bytes


class Interleaver:
    """Fills blocks with the bytes of `evens` and `odds` in turn."""

    def __init__(self, evens: "Bytes", odds: "Bytes") -> None:
        self._evens, self._odds = bytes_of(evens), bytes_of(odds)
        self._eraser = Eraser(2 * len(evens))
        self._places: dict[int, tuple[Any, Any]] = {}  # by the id() of their block

    def prepare(self, block: "Buffer") -> None:
        values = bytes_of(block)
        self._places[id(block)] = values[::2], values[1::2]

    def fill(self, block: "Buffer") -> None:
        self._eraser.erase(block)
        evens, odds = self._places[id(block)]
        evens += self._evens
        odds += self._odds


def long_runs(sources: "array[int]") -> "list[Run] | None":
    """None if they are too short to be worth a call each."""
    runs = [[sources[0], 0, 0]]
    for source in sources:
        run = first, step, count = runs[-1]
        if count == 1:
            run[1] = source - first
        elif source != first + step * count:
            if len(runs) * _MIN_MEAN_RUN > len(sources):
                return None
            run = [source, 0, 0]
            runs.append(run)
        run[2] += 1
    return runs


class Gatherer:
    """As gather(), for the runs of pixels whose sources are evenly spaced."""

    def __init__(self, pixels: "Buffer", width: int, canvas: "Buffer", runs: "list[Run]") -> None:
        self._pixels, self._eraser = pixels, Eraser(len(pixels))
        targets = bytes_of(pixels).reshape((len(pixels) // width, width))
        sources = bytes_of(canvas).reshape((len(canvas) // width, width))
        self._moves, self._copies = [], []
        at = 0
        for first, step, count in runs:
            if step == 1:  # a plain copy is quicker, and leaves no garbage
                target = memoryview(pixels)[at * width :][: count * width]
                self._copies.append((target, memoryview(canvas)[first * width :][: len(target)]))
            else:  # ulab repeats a single source
                source = sources[first::step][:count] if step else sources[first : first + 1]
                self._moves.append((targets[at : at + count], source))
            at += count

    def gather(self) -> None:
        self._eraser.erase(self._pixels)
        for targets, sources in self._moves:
            targets += sources
        for target, source in self._copies:
            target[EVERYTHING] = source
