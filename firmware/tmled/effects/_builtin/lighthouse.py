"""A beam comes round out of the night, and flares as it faces you. Intensity is the flare."""

from tmled._base.runtime import off_heap
from tmled._kernels.curves import EASE, WAVE
from tmled.effects._rows import spread_down
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0x102060, 0xFFB060, 0xFFFFFF)
_TURN_MS = 5000
_NIGHT_LEVEL = 90
_NARROWEST = 20  # in 256ths of the strip, and two pixels more
_MIN_FLARE = 60


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    angle = fx.saw(_TURN_MS, 3 * WHOLE // 2)  # for the last third it points away
    if angle < WHOLE:
        facing = WAVE[angle] * WAVE[angle] // FULL
        place = fx.width * EASE[angle] - PIXEL // 2
        flare = facing * facing // FULL * (_MIN_FLARE + fx.intensity) // WHOLE
        reach = fx.width * (_NARROWEST + flare) + 2 * PIXEL
        fx.dot(place, reach, reach, min(8 * angle, 8 * (FULL - angle), 128) + facing // 2)
    spread_down(fx.level)
    fx.hue.stretch(0, FULL, fx.level)
    fx.level.stretch(-_NIGHT_LEVEL, FULL - _NIGHT_LEVEL)
    fx.paint(fx.level)
