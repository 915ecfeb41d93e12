"""Sharp glints flash over a dim wash of the palette. Intensity is how many."""

from tmled.effects._units import FULL, MAX_RAMP, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "gold"
_TICK_MS = 2
_FLASH_TICKS = 56
_FADE_A_TICK = 3
_FLASH = bytes(FULL - _FADE_A_TICK * age if 0 < age < _FLASH_TICKS else 0 for age in range(256))
_FULL_GLINT = 130  # what the bloom leaves of a flash
_BELOW_WASH = -115  # between glints, that leaves a third of the light
_MIN_CHANCE = 4  # of 256 pixels
_BLOOM = 60


def draw(fx: "Canvas") -> None:
    fx.sparks(fx.t // _TICK_MS, _MIN_CHANCE + fx.intensity // 2)
    fx.level.shape(_FLASH)
    fx.level.blur(_BLOOM)
    fx.level.stretch(0, _FULL_GLINT)
    fx.hue.ramp(0, MAX_RAMP // fx.width // 2)  # the first half of the palette
    fx.hue.add(fx.level, WHOLE, WHOLE // 2)  # and a glint goes on into the second
    fx.level.stretch(_BELOW_WASH, FULL)
    fx.paint(fx.level)
