"""Dawn spreads from the middle, and is full day after a minute. Intensity is the contrast."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "dawn"
_DURATION_MS = 60_000


def draw(fx: "Canvas") -> None:
    progress = min(fx.age, _DURATION_MS) * 256 // _DURATION_MS
    fx.polar()
    lag = 16 + fx.intensity  # of the ends, behind the middle
    day = progress * (256 + lag) >> 8
    # Each pixel's time of day is `day` - `lag` x its distance.
    fx.level.fade(lag)
    fx.hue.stretch(day, day - 255, fx.level)
    fx.level.stretch(0, 128, fx.hue)
    fx.paint(fx.level)
