"""Round lights on a panel, which disc() draws. On a strip they keep only their place across."""

from tmled._kernels.curves import EASE

if False:
    from tmled._kernels.sprites.portable import Sheet
    from tmled.effects._canvas import Canvas

GLOW = -1  # in the place of a hue: the light is added to what is there


def sheet_of(fx: "Canvas", profile: bytes = EASE) -> "Sheet":
    """For discs on `level` and `hue`. It is kept in `memo`."""
    if fx.memo is None:
        level = fx.level
        fx.memo = level._values, fx.hue._values, level._width, level._height, profile
    return fx.memo


def short_side(fx: "Canvas") -> int:
    """What round things are sized by, in pixels. On a strip it is a part of the length."""
    return min(fx.width, fx.height) if fx.height > 1 else fx.width // 3 + 2


def mean_side(fx: "Canvas") -> int:
    """The same, for things that may well reach over the edge."""
    return (fx.width + fx.height) // 2 if fx.height > 1 else short_side(fx)
