"""What an effect draws on. It is black at the start of every frame."""

from tmled._loops import set_pixel
from tmled._loops.patterns import kernels as patterns
from tmled._loops.shading import kernels as shading
from tmled._loops.translator import EVERYTHING
from tmled._pixels import Pixels
from tmled.effects._field import Field

if False:
    from typing import Any

TIME_MASK = 0x3FFFFFFF  # the most that a board holds without allocating


def shuffled(seed: int) -> bytearray:
    """0 to 255, in an order that the seed decides, and that is the same on every runtime."""
    values = bytearray(range(256))
    # Two small generators, since the numbers of one good one would pass 30 bits.
    first, second = seed % 30268 + 1, seed // 30268 % 30306 + 7919
    for at in range(255, 0, -1):
        first, second = first * 171 % 30269, (second * 172 + 1) % 30307
        other = (first + second) % (at + 1)
        values[at], values[other] = values[other], values[at]
    return values


class Canvas(Pixels):
    """It has a strip's drawing API. Whole numbers alone are used, since a float is allocated.

    An effect may well change `count`, `width` or `height`, so kernels get the fields' own sizes.
    """

    __setitem__ = set_pixel  # spares every pixel a search of the base class

    t = 0  # the effect's own time, in ms at a speed of 1
    age = 0  # the same, but it stops where `t` wraps
    intensity = 128  # 0 to 255
    text = ""
    memo: "Any" = None  # for the effect to keep what it works out once
    _polar: "Any" = None

    def __init__(
        self, buf: "Any", width: int, height: int, fields: "list[bytearray]", seed: int
    ) -> None:
        self.width, self.height = width, height
        self.count = width * height
        super().__init__(buf, len(buf) // self.count)
        self._shuffle = shuffled(seed)
        self.hue, self.level, self.spare = [
            Field(memory, width, height, self._shuffle) for memory in fields
        ]

    def lap(self, period_ms: int) -> int:
        """How many periods have passed."""
        return self.t // period_ms

    def saw(self, period_ms: int, top: int = 1 << 24) -> int:
        """Rises from 0 to just under `top` in each period. They are at most 2**22 and 2**26."""
        rest = self.t % period_ms << 8
        return _part(top, (rest // period_ms << 8) + (rest % period_ms << 8) // period_ms)

    def wave(self, period_ms: int, top: int = 256) -> int:
        """Swings smoothly from 0 to just under `top` and back in each period."""
        rise = self.saw(period_ms, 1 << 15)
        if rise >> 14:
            rise = 32767 - rise
        return _part(top, min((rise * rise >> 14) * (49152 - 2 * rise) >> 12, 65535))

    def random(self, first: int, second: int = 0) -> int:
        """0 to 255, and always the same for these two numbers and the seed."""
        shuffle = self._shuffle
        return shuffle[shuffle[shuffle[first & 255] + (first >> 8) & 255] + second & 255]

    def dot(self, place: int, before: int, after: int, peak: int = 255, hue: int = 0) -> None:
        """Raises `level` to a peak with a slope on either side, and sets `hue` wherever it does.

        The place and the slopes' lengths are in 256ths of a pixel.
        """
        patterns.tent(
            self.level._values,
            self.hue._values,
            self.level._count,
            place,
            before if before > 0 else 1,
            after if after > 0 else 1,
            0 if peak < 0 else peak if peak < 256 else 255,
            hue & 255,
        )

    def sparks(self, t: int, chance: int, lag: int = 0) -> None:
        """Gives `chance` of 256 pixels a random `hue`, and a `level` that counts to 255 with `t`.

        With a `lag`, the pixels of a column count together, each that far behind the one above.
        """
        ages, hues = self.level, self.hue._values
        width = ages._width if lag else ages._count
        height = ages._count // width
        patterns.sparks(ages._values, hues, width, height, t & 0x3FFFF, chance, lag, self._shuffle)

    def polar(self) -> None:
        """Sets `hue` to the bearing from the middle, and `level` to the distance: 255 at most."""
        if not self._polar:  # it never changes
            width, height = self.level._width, self.level._height
            long, short = max(width, height), min(width, height)
            step = (255 << 14) // max(29 * long + 15 * short, 32 * long)
            angles, radii = bytearray(width * height), bytearray(width * height)
            patterns.polar(angles, radii, width, height, step)
            self._polar = angles, radii
        self.hue._values[EVERYTHING], self.level._values[EVERYTHING] = self._polar

    def paint(self, level: "Field | None" = None) -> None:
        """Colours every pixel from the palette by its `hue`, and dims it by `level` if given."""
        if level:
            shading.paint(self._buf, self.hue._values, self._brush, self.hue._of(level))
        else:
            shading.look_up(self._buf, self.hue._values, self._brush)

    def _set_palette(self, colors: bytearray) -> None:
        self._brush = colors + bytes((self.count & 255, self.count >> 8, self._width))


def _part(whole: int, fraction: int) -> int:
    """`whole` x `fraction` // 65536, in steps that stay under 30 bits."""
    return ((whole >> 12) * fraction >> 4) + ((whole & 4095) * fraction >> 16)
