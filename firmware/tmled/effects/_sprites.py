"""Round lights on a panel. On a strip they keep only their place across.

Places and radii are in 256ths of a pixel, from the middle of the first.
"""

from tmled._base.runtime import off_heap
from tmled._kernels.sprites import disc
from tmled.effects._curves import EASE
from tmled.effects._units import FULL

if False:
    from tmled.effects._canvas import Canvas

GLOW = -1  # in the place of a hue: the light is added to what is there


@off_heap
def spot(
    fx: "Canvas", x: int, y: int, radius: int, peak: int, hue: int, profile: bytes = EASE
) -> None:
    """As Canvas.dot(). `profile` is its light from the rim to the middle."""
    level = fx.level
    if peak > 0 and radius > 0:
        y = y if level._height > 1 else 0
        peak = peak if peak < FULL else FULL
        disc(
            level._values,
            fx.hue._values,
            level._width,
            level._height,
            x,
            y,
            radius,
            peak,
            hue,
            profile,
        )


def short_side(fx: "Canvas") -> int:
    """What round things are sized by, in pixels. On a strip it is a part of the length."""
    return min(fx.width, fx.height) if fx.height > 1 else fx.width // 3 + 2
