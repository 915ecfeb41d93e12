"""Curtains of light hang in the dark, and wind. Intensity is how much sky they fill."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "aurora"


def _curtain(reach: int) -> bytes:
    return bytes([max(255 - abs(height - 120) * 255 // reach, 0) for height in range(256)])


def draw(fx: "Canvas") -> None:
    fx.hue.noise(-(fx.t >> 4), 0, fx.t >> 4, 10 + 300 // fx.width, 12)
    # The curtains hang where the hills of the noise pass one height, so they wind and split.
    fx.memo = fx.memo or _curtain(14 + (fx.intensity >> 2))
    fx.level.shape(fx.memo, fx.hue)
    fx.hue.noise(fx.t >> 5, 999, fx.t >> 4, 5 + 100 // fx.width, 20)
    fx.hue.stretch(80, 220)
    fx.paint(fx.level)
