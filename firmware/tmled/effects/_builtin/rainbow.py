"""The colour wheel rolls along. Intensity is how much of it shows: once round at 0.5."""

from tmled.effects._coloring import in_shades
from tmled.effects._units import FULL, TURN

if False:
    from tmled.effects._canvas import Canvas
    from tmled.effects._own_palettes import Stops

PALETTE = "rainbow"
_ROLL_MS = 5000
_INTENSITY_A_TURN = 128


def _round_the_wheel(fx: "Canvas", stops: "Stops") -> "Stops":
    """The shades of a single colour go there and back, so that the wheel has no seam."""
    shades = in_shades(fx, stops)
    return (
        stops if shades is stops else [shades[0], (FULL // 2, shades[1][1]), (FULL, shades[0][1])]
    )


RECOLOR = _round_the_wheel


def draw(fx: "Canvas") -> None:
    step = fx.intensity * (TURN // _INTENSITY_A_TURN) // fx.width
    fx.hue.ramp(-fx.saw(_ROLL_MS), step)
    fx.paint()
