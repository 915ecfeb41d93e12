"""Balls are thrown up, and bounce ever lower. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled._kernels.sprites import disc
from tmled.effects._coloring import hue_of, in_steps
from tmled.effects._sprites import sheet_of
from tmled.effects._units import FULL, PIXEL

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"
RECOLOR = in_steps
_INTENSITY_A_BALL = 32
_MIN_RADIUS = PIXEL * 5 // 4
_MIN_THROW_MS = 1500
_THROWS_APART_MS = 370
_LAST_BOUNCE_MS = 30
_ACROSS_MS = 5000  # and back, on a panel
_TOP = 1024  # of the first flight


def _height(t: int, first_ms: int) -> int:
    """Each bounce lasts 3/4 of the one before, so all of them last under 4 times the first."""
    t, flight_ms = t % (4 * first_ms), first_ms
    while t >= flight_ms > _LAST_BOUNCE_MS:
        t -= flight_ms
        flight_ms = flight_ms * 3 // 4
    # A parabola, which peaks at a quarter of the flight squared. The 16 keeps the numbers small.
    return max(t * (flight_ms - t), 0) * (4 * _TOP // 16) // (first_ms * first_ms // 16)


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    balls, radius = 1 + fx.intensity // _INTENSITY_A_BALL, _MIN_RADIUS + 2 * fx.width
    for ball in range(balls):
        height = _height(fx.t - _THROWS_APART_MS * ball, _MIN_THROW_MS + 2 * fx.random(ball))
        hue = hue_of(fx, ball)
        if fx.height > 1:
            x = fx.wave(_ACROSS_MS + 16 * fx.random(ball, 1), (fx.width - 1) * PIXEL + 1)
            y = (fx.height - 1) * (_TOP - height) // (_TOP // PIXEL)
            x = (fx.width - 1) * PIXEL - x if ball & 1 else x
            disc(sheet_of(fx), x, y, radius + 4 * fx.height, FULL, hue)
        else:
            fx.dot((fx.count - 1) * height // (_TOP // PIXEL), radius, radius, FULL, hue)
    fx.paint(fx.level)
