"""The two halves flash in turn, each time in the next colour. Intensity is how often."""

from tmled.effects._coloring import hue_of, in_steps
from tmled.effects._units import MAX_RAMP, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0xFF0000, 0x0020FF)
RECOLOR = in_steps
_TURN_MS = 720  # of one half
_INTENSITY_A_FLASH = 96
_LIT_SHARE, _FADE_SHARE = 110, 60  # in 256ths of a flash's time
_HALF = 128


def draw(fx: "Canvas") -> None:
    flashes, is_second = 1 + fx.intensity // _INTENSITY_A_FLASH, fx.lap(_TURN_MS) % 2
    age = fx.saw(_TURN_MS, flashes * WHOLE) % WHOLE
    fx.level.ramp(0, MAX_RAMP // fx.width + 1)
    fx.level.stretch(_HALF - is_second, _HALF - 1 + is_second)
    fx.level.fade(min(max((_LIT_SHARE + _FADE_SHARE - age) * WHOLE // _FADE_SHARE, 0), WHOLE))
    fx.hue.fill(hue_of(fx, fx.lap(_TURN_MS)))
    fx.paint(fx.level)
