"""For a matrix: stars rush past from the middle, and grow. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled._kernels.sprites import disc
from tmled.effects._coloring import in_steps
from tmled.effects._sprites import sheet_of
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0x6080FF, 0xFFFFFF, 0xFFD090)
RECOLOR = in_steps
_FEWEST, _INTENSITY_A_STAR = 6, 10
_FLIGHT_MS = 2200
_FARTHEST, _NEAREST = 300, 44  # the depths at which a star starts and ends
_SPREAD = 64
_FADING_FROM = 228  # in 256ths of a flight
_MIN_RADIUS = PIXEL * 4 // 5


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    sheet, shuffle = sheet_of(fx), fx._shuffle
    width, height = fx.width, fx.height
    middle_x, middle_y = (width - 1) * PIXEL // 2, (height - 1) * PIXEL // 2
    stars, now_ms = _FEWEST + fx.intensity // _INTENSITY_A_STAR, fx.t
    for star in range(stars):
        t = now_ms - star * _FLIGHT_MS // stars
        age = t % _FLIGHT_MS * WHOLE // _FLIGHT_MS
        draws = shuffle[t // _FLIGHT_MS & FULL] + 3 * star  # quicker than fx.random()
        nearness = _SPREAD * WHOLE // (_FARTHEST - (_FARTHEST - _NEAREST) * age // WHOLE)
        x = middle_x + ((shuffle[draws & FULL] - 128) * nearness >> 7) * width
        y = middle_y + ((shuffle[draws + 1 & FULL] - 128) * nearness >> 7) * height
        peak = 2 * age if age < _FADING_FROM else 16 * (FULL - age)
        disc(sheet, x, y, _MIN_RADIUS + age // 2, peak, shuffle[draws + 2 & FULL])
    fx.paint(fx.level)
