"""For a matrix: two strings of beads wind round each other. Intensity winds them tighter."""

from tmled._base.runtime import off_heap
from tmled._kernels.curves import WAVE
from tmled._kernels.sprites import disc
from tmled.effects._coloring import hue_of, in_steps
from tmled.effects._sprites import sheet_of
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0x00C0FF, 0xFF2080)
RECOLOR = in_steps
_TURN_MS = 3200
_MAX_BEADS = 16  # on each
_MIN_TWIST = 96  # in 256ths of a turn, from end to end
_QUARTER_TURN = 64
_FAR_RADIUS = 200  # in 256ths of the way to the next bead
_FAR_PEAK = 70


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    sheet, is_upright = sheet_of(fx), fx.height > fx.width
    length, breadth = max(fx.width, fx.height), min(fx.width, fx.height)
    beads, twist = min(length, _MAX_BEADS), _MIN_TWIST + fx.intensity
    apart, turned = length * PIXEL // beads, fx.saw(_TURN_MS, WHOLE)
    middle = (breadth - 1) * PIXEL // 2
    for bead in range(beads):
        along, angle = bead * apart + (apart - PIXEL) // 2, turned + bead * twist // beads
        aside = breadth * (WAVE[angle & FULL] - 128) * 3 // 4
        nearness = WAVE[angle + _QUARTER_TURN & FULL]
        for string in range(2):
            hue = hue_of(fx, 2 * bead + string)
            radius = apart * (_FAR_RADIUS + nearness // 2) // WHOLE
            peak = _FAR_PEAK + nearness * 3 // 4
            if is_upright:
                disc(sheet, middle + aside, along, radius, peak, hue)
            else:
                disc(sheet, along, middle + aside, radius, peak, hue)
            aside, nearness = -aside, FULL - nearness  # the other string is opposite
    fx.paint(fx.level)
