"""To sound: each beat sends a ring out from the middle. Intensity is how wide it is."""

from tmled._kernels.curves import WAVE
from tmled.effects._units import FULL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
_HUE_STEP = 53  # from one beat to the next
_MIN_WIDTH = 24  # in 256ths of the way to a corner
_HALF_WAY_MS = 170  # it slows down as it spreads
_FURTHEST = 400


def draw(fx: "Canvas") -> None:
    sound, width = fx.sound(), _MIN_WIDTH + fx.intensity // 3
    radius = _FURTHEST * sound.beat_ms // (sound.beat_ms + 2 * _HALF_WAY_MS)
    fx.polar()
    fx.hue.add(fx.level, 0, WHOLE // 4, (sound.beats & FULL) * _HUE_STEP * WHOLE)
    fx.level.stretch(radius - width, radius + width)
    fx.level.shape(WAVE)
    fx.level.fade(min(2 * sound.peak, WHOLE))
    fx.paint(fx.level)
