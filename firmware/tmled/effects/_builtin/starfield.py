"""For a matrix: stars rush past from the middle, and grow. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled.effects._sprites import spot
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0x6080FF, 0xFFFFFF, 0xFFD090)
_FEWEST, _INTENSITY_A_STAR = 6, 10
_FLIGHT_MS = 2200
_FARTHEST, _NEAREST = 300, 44  # the depths at which a star starts and ends
_SPREAD = 64
_LEAST_RADIUS = PIXEL * 4 // 5


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    stars, side = _FEWEST + fx.intensity // _INTENSITY_A_STAR, max(fx.width, fx.height)
    for star in range(stars):
        t = fx.t - star * _FLIGHT_MS // stars
        lap, age = t // _FLIGHT_MS, t % _FLIGHT_MS * WHOLE // _FLIGHT_MS
        nearness = _SPREAD * WHOLE // (_FARTHEST - (_FARTHEST - _NEAREST) * age // WHOLE)
        across, down = fx.random(lap, 3 * star) - 128, fx.random(lap, 3 * star + 1) - 128
        x = (fx.width - 1) * PIXEL // 2 + across * nearness // 128 * side
        y = (fx.height - 1) * PIXEL // 2 + down * nearness // 128 * side
        peak = min(2 * age, 16 * (FULL - age))
        spot(fx, x, y, _LEAST_RADIUS + age // 2, peak, fx.random(lap, 3 * star + 2))
    fx.paint(fx.level)
