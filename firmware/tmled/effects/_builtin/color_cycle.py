"""The whole strip goes through the palette as one. Intensity makes it rest on each colour."""

from tmled._kernels.curves import EASE
from tmled.effects._coloring import in_shades
from tmled.effects._units import FULL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"
RECOLOR = in_shades
_STOP_MS = 2500
_MAX_REST = 224  # in 256ths of a stop's time


def _moved(fx: "Canvas") -> int:
    """How far it has come from the last stop to the next."""
    rest = fx.intensity * _MAX_REST // WHOLE
    return EASE[min(fx.saw(_STOP_MS, WHOLE) * WHOLE // (WHOLE - rest), FULL)]


def draw(fx: "Canvas") -> None:
    moves = fx.colors - 1  # each way
    stop = fx.lap(_STOP_MS) % (2 * moves)
    hue = (stop * FULL + _moved(fx)) // moves
    fx.hue.fill(hue if hue <= FULL else 2 * FULL - hue)  # back, so that the ends need not meet
    fx.paint()
