"""Bands of the palette's colours march along, like a barber's pole. Intensity is their width."""

from tmled.effects._coloring import in_shades, in_steps
from tmled.effects._units import TURN

if False:
    from tmled.effects._canvas import Canvas
    from tmled.effects._own_palettes import Stops

PALETTE = (0xFF0000, 0xFFFFFF, 0x0030FF, 0xFFFFFF)
_NARROWEST, _INTENSITY_A_PIXEL = 2, 48
_MARCH_MS = 600  # for a band to reach the place of the next


def _in_bands(fx: "Canvas", stops: "Stops") -> "Stops":
    return in_steps(fx, in_shades(fx, stops))


RECOLOR = _in_bands


def draw(fx: "Canvas") -> None:
    width = _NARROWEST + fx.intensity // _INTENSITY_A_PIXEL
    period = fx.colors * width
    step, moved = TURN // period, fx.lap(_MARCH_MS // width) % period
    fx.hue.ramp(step // 2 - moved * step, step, step)
    fx.paint()
