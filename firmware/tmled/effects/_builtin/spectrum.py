"""To sound: a bar for each of 16 bands, with the bass first. Intensity is their height."""

from tmled.effects._units import BANDS, FULL, MAX_RAMP, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"
_MIDDLE = 128  # of the difference between a bar's height and a pixel's
_DRIFT_MS = 40_000


def draw(fx: "Canvas") -> None:
    step = MAX_RAMP // fx.width
    fx.hue.ramp(step // 2, step)
    fx.level.stretch(0, FULL * BANDS, fx.hue)  # each pixel's band
    fx.level.shape(fx.sound().bars)
    fx.level.fade(WHOLE // 2 + fx.intensity)
    if fx.height > 1:  # on a strip, a band's height is its brightness
        step = MAX_RAMP // fx.height
        fx.spare.ramp(MAX_RAMP - step, 0, -step)
        fx.level.add(fx.spare, WHOLE // 2, -WHOLE // 2, _MIDDLE * WHOLE)
        fx.level.stretch(_MIDDLE, _MIDDLE + 1 + _MIDDLE // fx.height)
    fx.hue.add(fx.hue, WHOLE, 0, fx.saw(_DRIFT_MS, WHOLE * WHOLE))
    fx.paint(fx.level)
