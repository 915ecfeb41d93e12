"""Sharp glints flash over a dim wash of the palette. Intensity is how many."""

from tmled.effects._curves import TURN

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "gold"
_FLASH = bytes([255 - 3 * age if 0 < age < 56 else 0 for age in range(256)])


def draw(fx: "Canvas") -> None:
    fx.hue.ramp(0, (TURN - 1) // fx.width >> 1)
    fx.level.fill(80)
    fx.paint(fx.level)
    fx.sparks(fx.t >> 1, 4 + (fx.intensity >> 1))
    fx.level.shape(_FLASH)
    fx.level.blur(60)  # a little bloom
    fx.hue.fill(255)
    fx.paint(fx.level)
