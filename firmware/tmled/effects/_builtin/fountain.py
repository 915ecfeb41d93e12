"""For a matrix: drops leap from the foot, and fall to either side. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled._kernels.sprites import disc
from tmled.effects._sprites import sheet_of, short_side
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0xFFFFFF, 0x30C0FF, 0x0030FF)
_FEWEST, _INTENSITY_A_DROP = 8, 12
_FLIGHT_MS = 1700
_MIN_LEAP = 170  # in 256ths of the height
_MIN_RADIUS = PIXEL


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    sheet, shuffle = sheet_of(fx), fx._shuffle
    width, foot = fx.width, fx.height - 1
    drops, now_ms = _FEWEST + fx.intensity // _INTENSITY_A_DROP, fx.t
    middle, radius = (width - 1) * PIXEL // 2, _MIN_RADIUS + 4 * short_side(fx)
    for drop in range(drops):
        t = now_ms - drop * _FLIGHT_MS // drops
        age = t % _FLIGHT_MS * WHOLE // _FLIGHT_MS
        draws = shuffle[t // _FLIGHT_MS & FULL] + 2 * drop  # quicker than fx.random()
        aside = (shuffle[draws & FULL] - 128) * age // WHOLE
        leap = _MIN_LEAP + shuffle[draws + 1 & FULL] // 3
        height = leap * age * (WHOLE - age) // (128 * 128)  # a parabola
        x, peak = middle + width * aside, 3 * (FULL - age) + 40
        disc(sheet, x, foot * (WHOLE - height), radius, peak, age)
    fx.paint(fx.level)
