"""For a matrix: balls of light roam, and run into one another. Intensity is their size."""

from tmled._base.runtime import off_heap
from tmled._kernels.sprites import disc
from tmled.effects._sprites import GLOW, sheet_of, short_side
from tmled.effects._units import FULL, PIXEL

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "neon"
_BALLS = 3
# No two periods have a large factor in common, so the picture seldom repeats.
_ACROSS_MS, _DOWN_MS, _SLOWER_MS = 5300, 7900, 1700
_MIN_RADIUS = 48  # in 256ths of the short side
_SQUARE_A_STEP = 800  # of the intensity, for one 256th more
_PEAK = 150  # so that it takes two to reach the end of the palette
_FULLY_LIT = 70


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    size = _MIN_RADIUS + fx.intensity * fx.intensity // _SQUARE_A_STEP
    radius = short_side(fx) * size + PIXEL
    for ball in range(_BALLS):
        x = fx.wave(_ACROSS_MS + _SLOWER_MS * ball, fx.width * PIXEL) - PIXEL // 2
        y = fx.wave(_DOWN_MS - _SLOWER_MS * ball, fx.height * PIXEL) - PIXEL // 2
        disc(sheet_of(fx), (fx.width - 1) * PIXEL - x if ball & 1 else x, y, radius, _PEAK, GLOW)
    fx.hue.stretch(0, FULL, fx.level)
    fx.level.stretch(0, _FULLY_LIT)
    fx.paint(fx.level)
