"""Stretches what has one dimension across a panel."""

from tmled._kernels.dots import copy_down
from tmled.effects._field import Field


def first_row(field: Field) -> Field:
    """A field of its own, on the same memory."""
    return Field(field._values, field._width, 1, field._shuffle)


def spread_down(field: Field) -> None:
    """Gives all rows the values of the first."""
    copy_down(field._values, field._width, field._count)
