"""The whole strip goes through the palette as one. Intensity makes it rest on each colour."""

from tmled._kernels.curves import EASE
from tmled.effects._units import FULL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"
_STOPS = 6  # each way
_STOP_MS = 2500
_MAX_REST = 224  # in 256ths of a stop's time


def draw(fx: "Canvas") -> None:
    rest, stop = fx.intensity * _MAX_REST // WHOLE, fx.lap(_STOP_MS) % (2 * _STOPS)
    moved = EASE[min(fx.saw(_STOP_MS, WHOLE) * WHOLE // (WHOLE - rest), FULL)]
    hue = (stop * FULL + moved) // _STOPS
    fx.hue.fill(hue if hue <= FULL else 2 * FULL - hue)  # back, so that the ends need not meet
    fx.paint()
