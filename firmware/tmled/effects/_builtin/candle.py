"""Flames waver, and now and then gutter in a draught. Intensity is the draught."""

from tmled._base.runtime import off_heap
from tmled._kernels.sprites import disc
from tmled.effects._sprites import GLOW, sheet_of
from tmled.effects._units import CELL, FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "candle"
_TIME_MASK = 8 * 256 * CELL - 1  # by then the slowest noise has come round
_SWAY_MS = 8  # for the flames to move by a 256th of a cell
_FLAME_STEP = 20  # of the noise, from one pixel to the next
_MIN_DRAUGHT_SHARE = 32
_MIN_GUTTER = 64
_EMBER = 80  # a flame is never dimmer
# On a panel, one flame is made of discs. Its sizes are in 256ths of the height.
_DISCS, _FOOT, _MIN_RISE = 6, 200, 18
_WIDEST, _TAPER, _PEAK = 70, 9, 130
_LEAN_MS, _FLUTTER_MS, _LEAP_MS = 2300, 370, 610


def _flame(gutter: int) -> bytes:
    """Steady near the top, and falling away quickly below."""
    falls = (dip * dip * gutter // (128 * WHOLE) for dip in range(FULL, -1, -1))
    return bytes(max(FULL - fall, _EMBER) for fall in falls)


@off_heap
def _one_flame(fx: "Canvas") -> None:
    sheet, side = sheet_of(fx), min(fx.height, 2 * fx.width)
    draught = _MIN_GUTTER + fx.intensity
    lean = (fx.wave(_LEAN_MS) + fx.wave(_FLUTTER_MS, 64) - 160) * draught // WHOLE
    rise = _MIN_RISE + fx.wave(_LEAP_MS, draught) * fx.wave(_LEAN_MS // 2) // 8192
    fx.level.fill(0)
    for part in range(_DISCS):
        x = (fx.width - 1) * PIXEL // 2 + side * lean * part * part // 64
        y = fx.height * (_FOOT - part * rise) - PIXEL // 2
        disc(sheet, x, y, PIXEL + side * (_WIDEST - part * _TAPER), _PEAK - part * _TAPER, GLOW)
    fx.hue.stretch(_EMBER, FULL, fx.level)


@off_heap
def _many_flames(fx: "Canvas") -> None:
    t = fx.t & _TIME_MASK
    fx.hue.noise(0, t // _SWAY_MS, t, _FLAME_STEP)
    draught = (fx.wave(_LEAN_MS) + fx.wave(_LEAP_MS) + fx.wave(_FLUTTER_MS)) // 3  # on them all
    share = _MIN_DRAUGHT_SHARE + fx.intensity // 2
    fx.hue.add(fx.hue, WHOLE - share, 0, draught * share)
    fx.memo = fx.memo or _flame(_MIN_GUTTER + fx.intensity)
    fx.level.shape(fx.memo, fx.hue)


def draw(fx: "Canvas") -> None:
    (_one_flame if fx.height > 1 else _many_flames)(fx)
    fx.paint(fx.level)
