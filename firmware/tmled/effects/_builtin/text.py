"""For a matrix: the setting `text` scrolls by. Intensity spreads the palette over it."""

from tmled._base.runtime import off_heap
from tmled._kernels.patterns import stamp
from tmled.effects._curves import TRIANGLE
from tmled.effects._font import FONT_HEIGHT, text_columns
from tmled.effects._units import PIXEL, TURN

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"
_COLUMN_MS = 70  # for the text to move by one of the font's columns
_COLOR_DRIFT_MS = 8000
_INTENSITY_A_TURN = 512


@off_heap
def draw(fx: "Canvas") -> None:
    if fx.memo is None:
        fx.memo = text_columns(fx.text)
    zoom = fx.height // (FONT_HEIGHT + 1) or 1
    step = (PIXEL - 1) // zoom + 1  # through the font, from one pixel to the next
    moved = fx.lap(_COLUMN_MS // zoom + 1) % (len(fx.memo) * zoom + fx.width)
    left = (moved - fx.width) * PIXEL // zoom
    top = (FONT_HEIGHT * zoom - fx.height + 1) // 2 * step
    level = fx.level
    stamp(level._values, level._width, level._height, left, top, step, fx.memo, len(fx.memo))
    fx.hue.ramp(fx.saw(_COLOR_DRIFT_MS), fx.intensity * (TURN // _INTENSITY_A_TURN) // fx.width)
    fx.hue.shape(TRIANGLE)
    fx.paint(fx.level)
