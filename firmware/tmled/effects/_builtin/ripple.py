"""Drops fall, and rings spread from each and die away. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "ice"
_LIFE_MS = 2600
_WATER_LEVEL = 30
_INTENSITY_A_DROP = 32
_LEAST_CREST = PIXEL * 3 // 2


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(_WATER_LEVEL)
    fx.hue.fill(0)
    drops = 1 + fx.intensity // _INTENSITY_A_DROP
    reach = fx.count * PIXEL // 4 + 4 * PIXEL
    crest = _LEAST_CREST + 3 * fx.count
    for drop in range(drops):
        t = fx.t - drop * _LIFE_MS // drops
        age, lap = t % _LIFE_MS * WHOLE // _LIFE_MS, t // _LIFE_MS
        middle, hue = fx.random(lap, 2 * drop) * fx.count, fx.random(lap, 2 * drop + 1)
        radius = reach // WHOLE * age
        wake = crest + radius // 2
        fx.dot(middle - radius, crest, wake, FULL - age, hue)
        fx.dot(middle + radius, wake, crest, FULL - age, hue)
    fx.paint(fx.level)
