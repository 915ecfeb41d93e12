"""For a matrix: two strings of beads wind round each other. Intensity winds them tighter."""

from tmled._base.runtime import off_heap
from tmled.effects._curves import WAVE
from tmled.effects._sprites import spot
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0x00C0FF, 0xFF2080)
_TURN_MS = 3200
_MOST_BEADS = 16  # on each
_LEAST_TWIST = 96  # in 256ths of a turn, from end to end
_HALF_TURN, _QUARTER_TURN = 128, 64
_FAR_PEAK = 70


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    beads, turned = min(fx.width, _MOST_BEADS), fx.saw(_TURN_MS, WHOLE)
    apart = fx.width * PIXEL // beads
    for bead in range(beads):
        x = bead * apart + (apart - PIXEL) // 2
        for strand in range(2):
            angle = turned + bead * (_LEAST_TWIST + fx.intensity) // beads + strand * _HALF_TURN
            nearness = WAVE[angle + _QUARTER_TURN & FULL]
            y = fx.height * (WAVE[angle & FULL] * 3 // 4 + WHOLE // 8) - PIXEL // 2
            radius = apart // WHOLE * (WHOLE * 3 // 4 + nearness * 3 // 4)
            peak = _FAR_PEAK + nearness * (FULL - _FAR_PEAK) // FULL
            spot(fx, x, y, radius, peak, strand * FULL)
    fx.paint(fx.level)
