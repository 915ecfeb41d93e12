"""Flames waver, and now and then gutter in a draught. Intensity is the draught."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "candle"


def _flame(draught: int) -> bytes:
    """Steady near the top, and falling away quickly below."""
    return bytes([max(255 - (dip * dip * draught >> 15), 40) for dip in range(255, -1, -1)])


def draw(fx: "Canvas") -> None:
    t = fx.t & 0x7FFFF
    fx.hue.noise(0, t >> 3, t, 20)
    fx.spare.noise(0, 5 * t >> 1, 999, 6)
    fx.hue.blend(fx.spare, 32 + (fx.intensity >> 1))
    fx.memo = fx.memo or _flame(64 + fx.intensity)
    fx.level.shape(fx.memo, fx.hue)
    fx.paint(fx.level)
