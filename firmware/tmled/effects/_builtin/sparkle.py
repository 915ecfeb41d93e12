"""Sharp glints flash over a dim wash of the palette. Intensity is how many."""

from tmled.effects._units import FULL, LONGEST_RAMP

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "gold"
_TICK_MS = 2
_FLASH_TICKS = 56
_FADE_A_TICK = 3
_FLASH = bytes([FULL - _FADE_A_TICK * age if 0 < age < _FLASH_TICKS else 0 for age in range(256)])
_WASH_LEVEL = 80
_LEAST_CHANCE = 4  # of 256 pixels
_BLOOM = 60


def draw(fx: "Canvas") -> None:
    fx.hue.ramp(0, LONGEST_RAMP // fx.width // 2)  # the first half of the palette
    fx.level.fill(_WASH_LEVEL)
    fx.paint(fx.level)
    fx.sparks(fx.t // _TICK_MS, _LEAST_CHANCE + fx.intensity // 2)
    fx.level.shape(_FLASH)
    fx.level.blur(_BLOOM)
    fx.hue.fill(FULL)
    fx.paint(fx.level)
