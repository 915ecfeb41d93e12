"""Bytes and 16-bit words as ulab's vectors. Their arithmetic wraps, and has no wider integer."""

from struct import pack

from tmled._kernels.circuitpython_ulab import numpy

if False:
    from typing import Any as Vector


def bytes_of(buffer: object) -> "Vector":
    """A view, and no copy."""
    return numpy.frombuffer(buffer, dtype=numpy.uint8)


def words_of(buffer: object) -> "Vector":
    return numpy.frombuffer(buffer, dtype=numpy.uint16)


def word(number: int) -> "Vector":
    """ulab would take a small number for a byte, and a large or negative one for a float."""
    return words_of(pack("<H", number & 0xFFFF))


def high_bytes(words: "Vector") -> "Vector":
    return bytes_of(words)[1::2]


def assign(target: "Vector", values: "Vector") -> None:
    """An assignment to a slice takes three times as long, and makes a copy."""
    target -= target
    target += values
