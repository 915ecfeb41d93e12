"""Balls are thrown up, and bounce ever lower. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"
_INTENSITY_A_BALL = 32
_LEAST_RADIUS = PIXEL * 5 // 4
_SHORTEST_THROW_MS = 1500
_THROWS_APART_MS = 370
_LAST_BOUNCE_MS = 30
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
    balls, radius = 1 + fx.intensity // _INTENSITY_A_BALL, _LEAST_RADIUS + 2 * fx.count
    for ball in range(balls):
        height = _height(fx.t - _THROWS_APART_MS * ball, _SHORTEST_THROW_MS + 2 * fx.random(ball))
        place = (fx.count - 1) * height // (_TOP // PIXEL)
        fx.dot(place, radius, radius, FULL, ball * WHOLE // balls)
    fx.paint(fx.level)
