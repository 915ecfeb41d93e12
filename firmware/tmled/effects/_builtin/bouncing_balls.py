"""Balls are thrown up, and bounce ever lower. Intensity is how many."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"


def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    balls, size = 1 + (fx.intensity >> 5), 320 + 2 * fx.count
    for ball in range(balls):
        first_ms = flight_ms = 1500 + 2 * fx.random(ball)
        # Each bounce lasts 3/4 of the one before, so all of them last under 4 times the first.
        t = (fx.t - 370 * ball) % (4 * first_ms)
        while t >= flight_ms > 30:
            t -= flight_ms
            flight_ms = flight_ms * 3 >> 2
        height = max(t * (flight_ms - t), 0) * 256 // (first_ms * first_ms >> 4)  # of 1,024
        fx.dot((fx.count - 1) * height >> 2, size, size, 255, ball * 256 // balls)
    fx.paint(fx.level)
