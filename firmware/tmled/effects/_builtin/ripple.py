"""Drops fall, and rings spread from each and die away. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled._kernels.sprites import disc
from tmled.effects._coloring import hue_of, in_steps
from tmled.effects._sprites import sheet_of
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "ice"
RECOLOR = in_steps
_LIFE_MS = 2600
_WATER_LEVEL = 56
_FULLY_LIT = 180  # so that a crest has a broad top, and holds its light for a while
_INTENSITY_A_DROP = 32
_MIN_CREST = PIXEL * 3 // 2
_ROW_DRAWS = 100  # the first of the random numbers for where on a panel
_CREST_AT, _WAKE_TO = 56, 170  # from a ring's rim
_RING = bytes(
    max(min(at * FULL // _CREST_AT, (_WAKE_TO - at) * FULL // (_WAKE_TO - _CREST_AT)), 0)
    for at in range(256)
)


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(_WATER_LEVEL)
    fx.hue.fill(0)
    drops = 1 + fx.intensity // _INTENSITY_A_DROP
    reach = max(fx.width, fx.height) * PIXEL // 4 + 4 * PIXEL
    crest = _MIN_CREST + 5 * fx.count
    for drop in range(drops):
        t = fx.t - drop * _LIFE_MS // drops
        age, lap = t % _LIFE_MS * WHOLE // _LIFE_MS, t // _LIFE_MS
        middle, hue = fx.random(lap, 2 * drop) * fx.width, hue_of(fx, lap * drops + drop)
        radius = reach // WHOLE * age
        if fx.height > 1:
            y = fx.random(lap, 2 * drop + _ROW_DRAWS) * fx.height
            disc(sheet_of(fx, _RING), middle, y, radius + PIXEL, FULL - age, hue)
            continue
        wake = crest + radius // 2
        fx.dot(middle - radius, crest, wake, FULL - age, hue)
        fx.dot(middle + radius, wake, crest, FULL - age, hue)
    fx.level.stretch(0, _FULLY_LIT)
    fx.paint(fx.level)
