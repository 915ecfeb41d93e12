"""For a matrix: drops leap from the foot, and fall to either side. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled.effects._sprites import short_side, spot
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0xFFFFFF, 0x30C0FF, 0x0030FF)
_FEWEST, _INTENSITY_A_DROP = 8, 12
_FLIGHT_MS = 1700
_LOWEST_LEAP = 170  # in 256ths of the height
_LEAST_RADIUS = PIXEL


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    drops = _FEWEST + fx.intensity // _INTENSITY_A_DROP
    radius = _LEAST_RADIUS + 4 * short_side(fx)
    for drop in range(drops):
        t = fx.t - drop * _FLIGHT_MS // drops
        lap, age = t // _FLIGHT_MS, t % _FLIGHT_MS * WHOLE // _FLIGHT_MS
        aside = (fx.random(lap, 2 * drop) - 128) * age // WHOLE
        leap = _LOWEST_LEAP + fx.random(lap, 2 * drop + 1) // 3
        height = leap * age * (WHOLE - age) // (128 * 128)  # a parabola
        x = (fx.width - 1) * PIXEL // 2 + fx.width * aside
        spot(fx, x, (fx.height - 1) * (WHOLE - height), radius, 3 * (FULL - age) + 40, age)
    fx.paint(fx.level)
