"""Rows of numbers for ulab to work on in place. A long buffer goes through them piece by piece."""

from struct import pack_into

from tmled._kernels.buffers import EVERYTHING
from tmled._kernels.circuitpython_groups import GROUP, groups_of, look_up_groups
from tmled._kernels.circuitpython_vectors import bytes_of, numpy, word

if False:
    from collections.abc import Sequence
    from typing import Any

    from tmled._base.types import Buffer, Bytes

_MAX_PERIOD = 64
_SOUGHT_VALUES = 15  # the first ones, whose return gives a period away
# pack_into() fills these with the first values. Slices of those would be garbage.
_sought, _searched = bytearray(_SOUGHT_VALUES), bytearray(_MAX_PERIOD + _SOUGHT_VALUES)
_SOUGHT_FIELD, _SEARCHED_FIELD = "%ds" % len(_sought), "%ds" % len(_searched)


def period_of(values: memoryview) -> int:
    """After how many they repeat, as the rows of a panel often do. Their count, if they do not."""
    pack_into(_SOUGHT_FIELD, _sought, 0, values)
    pack_into(_SEARCHED_FIELD, _searched, 0, values)
    period = _searched.find(_sought, GROUP)  # a look-up takes a whole group in any case
    if 0 < period < len(values) and values[period:] == values[:-period]:
        return period
    return len(values)


def repeat_start(values: memoryview, period: int) -> None:
    while period < len(values):
        values[period : 2 * period] = values[: min(period, len(values) - period)]
        period *= 2


class Register:
    def __init__(self, blank: memoryview) -> None:
        """It has the size of `blank`, which is quicker to copy than an Eraser is to call."""
        self.memory, self._blank = memoryview(bytearray(blank)), blank
        self.values = bytes_of(self.memory)
        self._start = self.memory  # the part that was used last, since a new view is allocated

    def clear(self) -> None:
        self.memory[EVERYTHING] = self._blank

    def load(self, data: "Bytes") -> None:
        if len(data) != len(self._start):
            self._start = self.memory[: len(data)]
        self._start[EVERYTHING] = data

    def store(self, target: "Buffer") -> None:
        if len(target) != len(self._start):
            self._start = self.memory[: len(target)]
        target[EVERYTHING] = self._start

    def take(self, values: "Any") -> None:
        """Quicker than ulab's own assignment, by ten times."""
        self.clear()
        self.values += values


class Words(Register):
    def __init__(self, blank: memoryview) -> None:
        super().__init__(blank)
        self.high_bytes = self.values[1::2]
        self.values = numpy.frombuffer(self.memory, dtype=numpy.uint16)

    def scale(self, factor: int, offset: int = 0) -> None:
        """Modulo 65,536."""
        if factor != 1:
            self.values *= word(factor)
        if offset:
            self.values += word(offset)


class Registers:
    """All that a kernel needs for one piece of a field."""

    def __init__(self, piece: int) -> None:
        self.piece = piece
        self.blank = blank = memoryview(bytes(4 * piece))
        self.bytes = Register(blank[:piece])
        self.words, self.more_words = Words(blank[: 2 * piece]), Words(blank[: 2 * piece])
        self._groups = groups_of(self.bytes.memory)

    def look_up(
        self, results: memoryview, form: str, values: memoryview, table: "Sequence[int]"
    ) -> None:
        """As look_up_groups(), so it spoils the results up to a whole group. It spoils `bytes`."""
        self.bytes.load(values)
        look_up_groups(results, form, self._groups[: -(-len(values) // GROUP)], table)

    def widen(self, words: Words, data: "Bytes", at: int) -> None:
        """Gives `words` the piece of `data` that starts `at`. It spoils `bytes`."""
        self.bytes.load(data if len(data) <= self.piece else self._piece_of(data, at))
        words.take(self.bytes.values)

    def store(self, field: "Buffer", at: int) -> None:
        """Makes `bytes` the piece of `field` that starts `at`."""
        self.bytes.store(field if len(field) <= self.piece else self._piece_of(field, at))

    def store_high_bytes(self, field: "Buffer", at: int) -> None:
        """The same for those of `words`."""
        self.bytes.take(self.words.high_bytes)
        self.store(field, at)

    def _piece_of(self, data: "Bytes", at: int) -> memoryview:
        return memoryview(data)[at : at + self.piece]
