"""The colour wheel rolls along. Intensity is how much of it shows: once round at 0.5."""

from tmled.effects._units import TURN

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"
_ROLL_MS = 5000
_INTENSITY_A_TURN = 128


def draw(fx: "Canvas") -> None:
    step = fx.intensity * (TURN // _INTENSITY_A_TURN) // fx.width
    fx.hue.ramp(-fx.saw(_ROLL_MS), step)
    fx.paint()
