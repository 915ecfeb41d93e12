"""To sound: flames leap as high as it is loud. Intensity is their height."""

from tmled.effects._units import CELL, FULL, MAX_RAMP, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "fire"
_GRAIN = 5 * CELL  # of the noise, over the length of a flame
_RAGGED_SHARE = 90  # that the noise has in a pixel's height
_TIP = 110  # the heights over which a flame goes from its hottest to dark


def draw(fx: "Canvas") -> None:
    reach = fx.sound().level * (WHOLE // 2 + fx.intensity) >> 8
    if fx.height > 1:
        step = MAX_RAMP // fx.height
        fx.hue.ramp(MAX_RAMP - step, 0, -step)
        fx.spare.noise(0, fx.t, fx.t // 4, _GRAIN // fx.height)
    else:
        fx.hue.ramp(0, MAX_RAMP // fx.width)
        fx.spare.noise(-fx.t, 0, fx.t // 4, 2 * _GRAIN // fx.width)
    fx.hue.add(fx.spare, WHOLE - _RAGGED_SHARE, _RAGGED_SHARE)
    fx.hue.stretch(reach, reach - _TIP - reach // 3)
    fx.level.stretch(0, FULL // 3, fx.hue)
    fx.paint(fx.level)
