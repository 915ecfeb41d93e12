"""The colour wheel rolls along. Intensity is how much of it shows: once round at 0.5."""

from tmled.effects._units import TURN, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"
_ROLL_MS = 5000
_INTENSITY_A_TURN = 128
_ONE_HUE = TURN // WHOLE


def draw(fx: "Canvas") -> None:
    rolled, step = fx.saw(_ROLL_MS), fx.intensity * (TURN // _INTENSITY_A_TURN) // fx.width
    if 0 < step < _ONE_HUE:  # whole pixels look as smooth, and let CircuitPython reuse a frame
        rolled -= rolled % step
    fx.hue.ramp(-rolled, step)
    fx.paint()
