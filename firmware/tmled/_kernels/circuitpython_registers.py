"""Rows of numbers for ulab to work on in place. A long buffer goes through them piece by piece."""

from array import array

from tmled._kernels.buffers import EVERYTHING
from tmled._kernels.circuitpython_vectors import bytes_of, numpy

if False:
    from typing import Any

    from tmled._base.types import Bytes

PIECE = 512  # numbers
_LONGEST_PERIOD, _SAMPLE = 64, 15  # and the values by which a repetition is found
_BLANK = memoryview(bytes(4 * PIECE))
_word = array("H", [0])
_as_vector = numpy.frombuffer(_word, dtype=numpy.uint16)


def word(number: int) -> "Any":
    """For one operation, modulo 65,536. ulab would make a new array of a plain number."""
    _word[0] = number & 0xFFFF
    return _as_vector


def period_of(values: memoryview) -> int:
    """After how many they repeat, as the rows of a panel often do. Their count, if they do not."""
    start = bytes(values[: _LONGEST_PERIOD + _SAMPLE])
    period = start.find(start[:_SAMPLE], 1)
    return period if period > 0 and values[period:] == values[:-period] else len(values)


def repeat_start(values: memoryview, period: int) -> None:
    while period < len(values):
        values[period : 2 * period] = values[: min(period, len(values) - period)]
        period *= 2


class Register:
    """It has `size` bytes for each number."""

    def __init__(self, size: int) -> None:
        self.memory, self._blank = memoryview(bytearray(size * PIECE)), _BLANK[: size * PIECE]
        self.values = bytes_of(self.memory)

    def clear(self) -> None:
        self.memory[EVERYTHING] = self._blank

    def load(self, data: "Bytes") -> None:
        self.memory[: len(data)] = data

    def store(self, target: memoryview) -> None:
        target[EVERYTHING] = self.memory[: len(target)]

    def take(self, values: "Any") -> None:
        """Quicker than ulab's own assignment, by ten times."""
        self.clear()
        self.values += values


class Words(Register):
    def __init__(self) -> None:
        super().__init__(2)
        self.high_bytes = self.values[1::2]
        self.values = numpy.frombuffer(self.memory, dtype=numpy.uint16)

    def scale(self, factor: int, offset: int = 0) -> None:
        """Modulo 65,536."""
        if factor != 1:
            self.values *= word(factor)
        if offset:
            self.values += word(offset)
