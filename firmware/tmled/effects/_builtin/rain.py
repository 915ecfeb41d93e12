"""For a matrix: bright drops run down, each with a trail. Intensity is how many."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "lime"
_TRAIL = bytes([max(257 - 3 * age, 0) if age else 0 for age in range(256)])


def draw(fx: "Canvas") -> None:
    fx.sparks(fx.t >> 3, 40 + (fx.intensity * 3 >> 2), 80 // fx.height + 4)
    fx.level.shape(_TRAIL)
    fx.hue.stretch(150, 255, fx.level)
    fx.paint(fx.level)
