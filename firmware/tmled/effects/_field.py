"""A field: one value from 0 to 255 for each pixel. Effects shape these, and then paint them."""

from array import array

from tmled._base.runtime import off_heap
from tmled._kernels.bytewise import repeat
from tmled._kernels.shading import blend, fade, ramp, remap
from tmled._kernels.shading.arguments import (
    BLEND_OFFSET,
    BLEND_OTHERS,
    BLEND_OWN,
    FADE_FLOOR,
    FADE_GAIN,
    RAMP_START,
    RAMP_STEP_X,
    RAMP_STEP_Y,
    TERMS_BYTES,
)
from tmled.effects._late import late
from tmled.effects._units import CELL, FULL, SUM_TURN, TURN, WHOLE

if False:
    from tmled._base.types import Buffer

_TABLES = (bytes, bytearray)
_NOISE_MASK = 256 * CELL - 1  # the grid repeats after 256 cells


class Field:
    """The kernels trust their sizes, so every size that they get comes from here."""

    def __init__(self, memory: "Buffer", width: int, height: int, shuffle: bytearray) -> None:
        self._width, self._height = width, height
        self._count = width * height
        self._values = memoryview(memory)[: self._count]
        self._shuffle = shuffle
        self._terms = array("i", bytes(TERMS_BYTES))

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
        terms[RAMP_START] = start & TURN - 1
        terms[RAMP_STEP_X] = step_x & TURN - 1
        terms[RAMP_STEP_Y] = step_y & TURN - 1
        ramp(self._values, self._width, self._height, terms)

    @off_heap
    def noise(self, x: int, y: int, z: int, step_x: int, step_y: int = 0) -> None:
        """Smooth chance, with hills about 512 apart. A step is from one pixel to the next."""
        late.noise(
            self._values,
            self._width,
            self._height,
            x & _NOISE_MASK,
            y & _NOISE_MASK,
            z & _NOISE_MASK,
            0 if step_x < 0 else step_x if step_x < CELL else CELL,
            step_y or step_x,
            self._shuffle,
            late.ease,
        )

    def shape(self, table: "bytes | bytearray", source: "Field | None" = None) -> None:
        """Replaces each value, or that of `source`, with its entry in `table`."""
        if type(table) not in _TABLES or len(table) != 256:
            raise ValueError("a table is 256 bytes")
        remap(self._values, self._of(source), self._count, table)

    def stretch(self, low: int, high: int, source: "Field | None" = None) -> None:
        """Makes `low` 0 and `high` 255, and cuts off what lies beyond. `low` may be greater."""
        self._terms[FADE_FLOOR] = low
        # The gain is rounded away from 0, so that `high` does reach 255.
        if high > low:
            self._terms[FADE_GAIN] = -(-FULL * WHOLE // (high - low))
        else:
            self._terms[FADE_GAIN] = FULL * WHOLE // (high - low or -1)
        fade(self._values, self._of(source), self._count, self._terms)

    def fade(self, scale: int) -> None:
        """Multiplies by `scale` // 256."""
        self._terms[FADE_FLOOR], self._terms[FADE_GAIN] = 0, scale
        fade(self._values, self._values, self._count, self._terms)

    def blend(self, other: "Field", amount: int) -> None:
        """Goes `amount` of 256 of the way to `other`."""
        self.add(other, WHOLE - amount, amount)

    def add(self, other: "Field", own: int, others: int, offset: int = 0) -> None:
        """Becomes a sum that wraps, of itself, `other` and `offset`, with weights in 256ths."""
        terms = self._terms
        terms[BLEND_OWN] = own
        terms[BLEND_OTHERS] = others
        terms[BLEND_OFFSET] = offset & SUM_TURN - 1
        blend(self._values, self._of(other), self._count, terms)

    def blur(self, amount: int) -> None:
        """Shares `amount` of 256 of each value with the pixels before and after it."""
        late.blur(self._values, self._count, 0 if amount < 0 else min(amount, WHOLE) // 2)

    def _of(self, other: "Field | None") -> memoryview:
        if other is None:
            return self._values
        if other._count != self._count:
            raise ValueError("the fields are of different canvases")
        return other._values
