"""Flames waver, and now and then gutter in a draught. Intensity is the draught."""

from tmled.effects._units import CELL, FULL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "candle"
_TIME_MASK = 8 * 256 * CELL - 1  # by then the slowest noise has come round
_SWAY_MS = 8  # for the flames to move by a 256th of a cell
_FLAME_STEP = 20  # of the noise, from one pixel to the next
_DRAUGHT_STEP = 6
_DRAUGHT_LAYER = 999  # any layer of the noise will do
_LEAST_DRAUGHT_SHARE = 32
_LEAST_GUTTER = 64
_EMBER = 40  # a flame is never dimmer


def _flame(gutter: int) -> bytes:
    """Steady near the top, and falling away quickly below."""
    falls = [dip * dip * gutter // (128 * WHOLE) for dip in range(FULL, -1, -1)]
    return bytes([max(FULL - fall, _EMBER) for fall in falls])


def draw(fx: "Canvas") -> None:
    t = fx.t & _TIME_MASK
    fx.hue.noise(0, t // _SWAY_MS, t, _FLAME_STEP)
    fx.spare.noise(0, t * 5 // 2, _DRAUGHT_LAYER, _DRAUGHT_STEP)
    fx.hue.blend(fx.spare, _LEAST_DRAUGHT_SHARE + fx.intensity // 2)
    fx.memo = fx.memo or _flame(_LEAST_GUTTER + fx.intensity)
    fx.level.shape(fx.memo, fx.hue)
    fx.paint(fx.level)
