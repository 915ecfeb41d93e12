"""Dawn spreads from the middle, and is full day after a minute. Intensity is the contrast."""

from tmled.effects._units import FULL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "dawn"
_DURATION_MS = 60_000
_MIN_LAG = 16
_FULLY_LIT_HUE = 128


def draw(fx: "Canvas") -> None:
    progress = min(fx.age, _DURATION_MS) * WHOLE // _DURATION_MS
    fx.polar()
    lag = _MIN_LAG + fx.intensity  # of the ends, behind the middle
    day = progress * (WHOLE + lag) // WHOLE
    # Each pixel's time of day is `day` - `lag` x its distance.
    fx.level.fade(lag)
    fx.hue.stretch(day, day - FULL, fx.level)
    fx.level.stretch(0, _FULLY_LIT_HUE, fx.hue)
    fx.paint(fx.level)
