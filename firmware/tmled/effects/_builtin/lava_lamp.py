"""For a matrix: blobs of wax rise, sink and merge in a dim liquid. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled._kernels.sprites import disc
from tmled.effects._coloring import in_shades
from tmled.effects._sprites import GLOW, mean_side, sheet_of
from tmled.effects._units import FULL, PIXEL

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0x300060, 0xC00020, 0xFF4000, 0xFFB020)
RECOLOR = in_shades
_FEWEST, _INTENSITY_A_BLOB = 2, 48
_MIN_RISE_MS, _RISE_MS_A_STEP = 9000, 60
_MIN_RADIUS = 34  # in 256ths of a side
_PEAK = 190
_SKIN = 50  # the sum at which the wax starts


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    blobs, is_upright = _FEWEST + fx.intensity // _INTENSITY_A_BLOB, fx.height > 1
    for blob in range(blobs):
        period_ms = _MIN_RISE_MS + _RISE_MS_A_STEP * fx.random(blob)
        height = fx.wave(period_ms, (fx.height if is_upright else fx.width) * PIXEL)
        if blob & 1:
            height = (fx.height if is_upright else fx.width) * PIXEL - height
        x = fx.width * (2 * blob + 1) * PIXEL // (2 * blobs) if is_upright else height
        radius = mean_side(fx) * (_MIN_RADIUS + fx.random(blob, 1) // 8) + PIXEL
        disc(sheet_of(fx), x - PIXEL // 2, height - PIXEL // 2, radius, _PEAK, GLOW)
    fx.hue.stretch(_SKIN, FULL - _SKIN // 2, fx.level)
    fx.paint()
