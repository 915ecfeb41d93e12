"""A double pulse spreads from the middle. Intensity is how far it reaches."""

from tmled._base.runtime import off_heap
from tmled._kernels.sprites import disc
from tmled.effects._sprites import sheet_of
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0xFF0010, 0xFF3050)
_PERIOD_MS = 1000
_SECOND_BEAT_MS = 280
_REST_LEVEL = 36
_MIN_REACH = 64  # in 256ths of the strip, and two pixels more
_FIRST_SHARE = 64  # of its reach. It grows by a 256th each ms.
_RISE_A_MS = 5
_FALL_FROM = 300


@off_heap
def draw(fx: "Canvas") -> None:
    reach = max(fx.width, fx.height) * (_MIN_REACH + fx.intensity) + 2 * PIXEL
    middle = (fx.width - 1) * PIXEL // 2
    fx.level.fill(_REST_LEVEL)
    fx.hue.fill(0)
    for beat in range(2):
        age_ms = fx.t % _PERIOD_MS - _SECOND_BEAT_MS * beat
        if age_ms >= 0:
            strength = min(_RISE_A_MS * age_ms, _FALL_FROM - age_ms * 3 // 4)
            strength = strength * (4 - beat) // 4  # the second is a quarter weaker
            radius = reach // WHOLE * min(_FIRST_SHARE + age_ms, WHOLE)
            hue = min(max(strength, 0), FULL)
            if fx.height > 1:
                y = (fx.height - 1) * PIXEL // 2
                disc(sheet_of(fx), middle, y, radius * 3 // 4, strength, hue)
            else:
                fx.dot(middle, radius, radius, strength, hue)
    fx.paint(fx.level)
