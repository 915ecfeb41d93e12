"""A field: one value from 0 to 255 for each pixel. Effects shape these, and then paint them."""

from array import array

from tmled._loops.bytewise import repeat
from tmled._loops.patterns import kernels as patterns
from tmled._loops.shading import kernels as shading
from tmled.effects._curves import EASE

if False:
    from typing import Any


class Field:
    """The kernels trust their sizes, so every size that they get comes from here."""

    def __init__(self, memory: bytearray, width: int, height: int, shuffle: bytearray) -> None:
        self._width, self._height = width, height
        self._count = width * height
        self._values: Any = memoryview(memory)[: self._count]
        self._shuffle = shuffle
        self._terms = array("i", (0, 0, 0))

    def __getitem__(self, index: int) -> int:
        return self._values[index]

    def __setitem__(self, index: int, value: int) -> None:
        self._values[index] = value

    def fill(self, value: int) -> None:
        self._values[0] = value
        repeat(self._values, self._count, 1)

    def ramp(self, start: int, step_x: int, step_y: int = 0) -> None:
        """A slope that wraps. 2**24 is a whole turn, from 0 to 255."""
        terms = self._terms
        terms[0] = start & 0xFFFFFF
        terms[1] = step_x & 0xFFFFFF
        terms[2] = step_y & 0xFFFFFF
        shading.ramp(self._values, self._width, self._height, terms)

    def noise(self, x: int, y: int, z: int, step_x: int, step_y: int = 0) -> None:
        """Smooth chance, with hills about 512 apart. A step is from one pixel to the next."""
        patterns.noise(
            self._values,
            self._width,
            self._height,
            x & 0xFFFF,
            y & 0xFFFF,
            z & 0xFFFF,
            0 if step_x < 0 else step_x if step_x < 256 else 256,
            step_y or step_x,
            self._shuffle,
            EASE,
        )

    def shape(self, table: "Any", source: "Field | None" = None) -> None:
        """Replaces each value, or that of `source`, with its entry in `table`."""
        if type(table) not in _TABLES or len(table) != 256:
            raise ValueError("a table is 256 bytes")
        shading.remap(self._values, self._of(source or self), self._count, table)

    def stretch(self, low: int, high: int, source: "Field | None" = None) -> None:
        """Makes `low` 0 and `high` 255, and cuts off what lies beyond. `low` may be greater."""
        gain = -(-65280 // (high - low)) if high > low else 65280 // (high - low or -1)
        self._apply(shading.fade, source or self, low, gain, 0)

    def fade(self, scale: int) -> None:
        """Multiplies by `scale` // 256."""
        self._apply(shading.fade, self, 0, scale, 0)

    def blend(self, other: "Field", amount: int) -> None:
        """Goes `amount` of 256 of the way to `other`."""
        self._apply(shading.blend, other, 256 - amount, amount, 0)

    def add(self, other: "Field", own: int, others: int, offset: int = 0) -> None:
        """Becomes a sum that wraps, of itself, `other` and `offset`, with weights in 256ths."""
        self._apply(shading.blend, other, own, others, offset & 0xFFFF)

    def blur(self, amount: int) -> None:
        """Shares `amount` of 256 of each value with the pixels before and after it."""
        patterns.blur(self._values, self._count, 0 if amount < 0 else min(amount, 256) >> 1)

    def _apply(self, kernel: "Any", other: "Field", first: int, second: int, third: int) -> None:
        terms = self._terms
        terms[0], terms[1] = first, second
        terms[2] = third
        kernel(self._values, self._of(other), self._count, terms)

    def _of(self, other: "Field") -> "Any":
        if other._count != self._count:
            raise ValueError("the fields are of different canvases")
        return other._values


_TABLES = (bytes, bytearray)
