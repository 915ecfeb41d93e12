"""What an effect draws on. It is black at the start of every frame."""

from tmled._base.checks import integer
from tmled._base.ram import free_bytes
from tmled._base.runtime import off_heap
from tmled._driver.pixels.pixels import Pixels
from tmled._kernels.buffers import EVERYTHING, store
from tmled._kernels.shading import look_up, paint
from tmled._kernels.shading.arguments import BRUSH_BYTES, BRUSH_COUNT, BRUSH_WIDTH
from tmled.effects._field import Field
from tmled.effects._late import late
from tmled.effects._units import FULL, TURN, WHOLE

if False:
    from typing import Any

    from tmled._base.types import Buffer, Look
    from tmled.effects._sound import Sound

TIME_MASK = 0x3FFFFFFF  # the most that a board holds without allocating
# polar() keeps two bytes a pixel. For more pixels than this, only if they leave much RAM free.
_ALWAYS_KEPT_PIXELS, _SPARE_BYTES = 4096, 48_000
_SPARK_TIME_MASK = 0x3FFFF  # every column's clock comes round by then

# Two small generators (Wichmann and Hill's), since one good one's numbers would pass 30 bits.
_FIRST_FACTOR = 171
_FIRST_PRIME = 30269
_SECOND_FACTOR = 172
_SECOND_PRIME = 30307
_SECOND_START = 7919

_WAVE_BITS = 14  # of the rise of wave(), so that its cube stays within 30 bits
_WAVE_PEAK = 1 << _WAVE_BITS


def _shuffled(seed: int) -> bytearray:
    """0 to 255, in an order that the seed decides, and that is the same on every runtime."""
    values = bytearray(range(256))
    first = seed % (_FIRST_PRIME - 1) + 1
    second = seed // (_FIRST_PRIME - 1) % (_SECOND_PRIME - 1) + _SECOND_START
    for at in range(255, 0, -1):
        first = first * _FIRST_FACTOR % _FIRST_PRIME
        second = (second * _SECOND_FACTOR + 1) % _SECOND_PRIME
        other = (first + second) % (at + 1)
        values[at], values[other] = values[other], values[at]
    return values


def _part(whole: int, fraction: int) -> int:
    """`whole` x `fraction` // 65536, in steps that stay under 30 bits."""
    return ((whole >> 12) * fraction >> 4) + ((whole & 4095) * fraction >> 16)


class Canvas(Pixels):
    """It has a strip's drawing API. Whole numbers alone are used, since a float is allocated.

    An effect may well change `count`, `width` or `height`, so kernels get the fields' own sizes.
    """

    _look: "Look"  # for the settings that only one effect has
    _workspace: "Any"  # the renderer, for what features give to effects
    # Both are set in every frame, which is quicker if the search for a property ends here.
    t = 0  # the effect's own time, in ms at a speed of 1
    age = 0  # the same, but it stops where `t` wraps
    colors = 1  # in the palette, for an effect that has a RECOLOR
    pass_ms = 0  # An effect that repeats may say how long one pass takes,
    ending_ms = 0  # and one that can put out its light how long that takes.
    ends_at: "int | None" = None  # the age at which it is to start that
    __setitem__ = Pixels.__setitem__  # spares every pixel a search of the base class

    def __init__(
        self, buf: "Buffer", width: int, height: int, fields: "list[bytearray]", seed: int
    ) -> None:
        self.width, self.height = width, height
        self.count = width * height
        super().__init__(buf, len(buf) // self.count)
        self.t = self.age = 0  # now, so that no frame has to make room for them
        self.intensity = 128  # 0 to 255
        self.text = ""
        self.memo: Any = None  # for the effect to keep whatever it works out once
        self._polar: tuple[bytearray, ...] | None = None
        self._shuffle = _shuffled(seed)
        self.hue, self.level, self.spare = [
            Field(memory, width, height, self._shuffle) for memory in fields
        ]
        self._brush = bytearray(BRUSH_BYTES)
        store(self._brush, BRUSH_COUNT, self.count.to_bytes(2, "little"))
        self._brush[BRUSH_WIDTH] = self._width

    def lap(self, period_ms: int) -> int:
        """How many periods have passed."""
        return self.t // period_ms

    def saw(self, period_ms: int, top: int = TURN) -> int:
        """Rises from 0 to just under `top` in each period. They are at most 2**22 and 2**26."""
        rest = self.t % period_ms << 8  # a long division, a byte at a time
        fraction = (rest // period_ms << 8) + (rest % period_ms << 8) // period_ms
        return fraction << 8 if top == TURN else _part(top, fraction)

    def wave(self, period_ms: int, top: int = WHOLE) -> int:
        """Swings smoothly from 0 to just under `top` and back in each period."""
        rise = self.saw(period_ms, 2 * _WAVE_PEAK)
        if rise >= _WAVE_PEAK:
            rise = 2 * _WAVE_PEAK - 1 - rise
        eased = (rise * rise >> _WAVE_BITS) * (3 * _WAVE_PEAK - 2 * rise) >> 2 * _WAVE_BITS - 16
        return _part(top, min(eased, 65535))

    def random(self, first: int, second: int = 0) -> int:
        """0 to 255, and always the same for these two numbers and the seed."""
        shuffle = self._shuffle
        return shuffle[shuffle[shuffle[first & 255] + (first >> 8) & 255] + second & 255]

    @off_heap
    def dot(self, place: int, before: int, after: int, peak: int = FULL, hue: int = 0) -> None:
        """Raises `level` to a peak with a slope on either side, and sets `hue` wherever it does.

        The place and the slopes' lengths are in 256ths of a pixel.
        """
        late.tent(
            self.level._values,
            self.hue._values,
            self.level._count,
            place,
            before if before > 0 else 1,
            after if after > 0 else 1,
            0 if peak < 0 else peak if peak < FULL else FULL,
            hue & FULL,
        )

    @off_heap
    def sparks(self, t: int, chance: int, lag: int = 0) -> None:
        """Gives `chance` of 256 pixels a random `hue`, and a `level` that counts to 255 with `t`.

        With a `lag`, the pixels of a column count together, each that far behind the one above.
        """
        ages, hues = self.level, self.hue._values
        width = ages._width if lag else ages._count
        height = ages._count // width
        t &= _SPARK_TIME_MASK
        late.sparks(ages._values, hues, width, height, t, chance, lag, self._shuffle)

    def polar(self) -> None:
        """Sets `hue` to the bearing from the middle, and `level` to the distance: 255 at most."""
        if self._polar:
            self.hue._values[EVERYTHING], self.level._values[EVERYTHING] = self._polar
        else:
            self._work_out_polar()

    def sound(self) -> "Sound":
        """What the board hears now. With no source of sound, it is a slow swell."""
        heard = self._workspace.sound
        return late.idle_sound(self.t) if heard is None else heard

    def paint(self, level: "Field | None" = None) -> None:
        """Colours every pixel from the palette by its `hue`, and dims it by `level` if given."""
        if level is not None:
            paint(self._buf, self.hue._values, self._brush, self.hue._of(level))
        else:
            look_up(self._buf, self.hue._values, self._brush)

    def _select(self, index: "int | slice | tuple[int, int]") -> range:
        if isinstance(index, tuple):
            x, y = index
            index = integer("y", y, 0, self.height - 1, IndexError) * self.width
            index += integer("x", x, 0, self.width - 1, IndexError)
        return Pixels._select(self, index)

    def _work_out_polar(self) -> None:
        hue, level = self.hue, self.level
        late.polar(hue._values, level._values, level._width, level._height)
        if self._polar is None:
            self._polar = ()  # so that it is tried only once
            count = level._count
            if count <= _ALWAYS_KEPT_PIXELS or free_bytes() > 2 * count + _SPARE_BYTES:
                self._keep_polar()

    def _keep_polar(self) -> None:
        try:
            self._polar = bytearray(self.hue._values), bytearray(self.level._values)
        except MemoryError:  # then every frame works it out
            pass
