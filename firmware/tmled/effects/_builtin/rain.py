"""For a matrix: bright drops run down, each with a trail. Intensity is how many."""

from tmled.effects._units import FULL

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "lime"
_FADE_A_TICK = 3
_TRAIL = bytes(max(FULL + 2 - _FADE_A_TICK * age, 0) if age else 0 for age in range(256))
_TICK_MS = 8
_MIN_CHANCE = 40  # of 256 columns
_FALL_TICKS, _MIN_LAG = 80, 4  # for the whole height, and for each row on top of that
_HOT = 150  # above this level, the colour moves up the palette


def draw(fx: "Canvas") -> None:
    lag = _FALL_TICKS // fx.height + _MIN_LAG
    fx.sparks(fx.t // _TICK_MS, _MIN_CHANCE + fx.intensity * 3 // 4, lag)
    fx.level.shape(_TRAIL)
    fx.hue.stretch(_HOT, FULL, fx.level)
    fx.paint(fx.level)
