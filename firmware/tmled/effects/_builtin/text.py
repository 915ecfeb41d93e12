"""For a matrix: the setting `text` scrolls by. Intensity spreads the palette over it.

At speed 0 it stands in the middle.
"""

from tmled._base.runtime import off_heap
from tmled._kernels.curves import TRIANGLE
from tmled._kernels.patterns import stamp
from tmled.effects._font import FONT_HEIGHT, FONT_WIDTH, text_columns, text_rows
from tmled.effects._units import PIXEL, TURN

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"
_LEVEL, _BACKWARD = ("left", "right"), ("right", "down")
_MIN_SHOWN = 8  # of the font's columns or rows, so that a whole letter shows
_MIN_ROWS_FOR_ACCENTS = 8
_COLUMN_MS = 70  # for the text to move by one of the font's columns
_COLOR_DRIFT_MS = 8000
_INTENSITY_A_TURN = 512


@off_heap
def draw(fx: "Canvas") -> None:
    level, direction = fx.level, fx._look.get("direction", "left")
    if direction in _LEVEL:
        along, across = level._width, level._height
        thickness = FONT_HEIGHT
        next_along, next_across = 1, level._width
    else:
        along, across = level._height, level._width
        thickness = FONT_WIDTH
        next_along, next_across = level._width, 1
    if fx.memo is None:
        keeps_accents = level._height >= _MIN_ROWS_FOR_ACCENTS
        fx.memo = (text_columns if direction in _LEVEL else text_rows)(fx.text, keeps_accents)
    zoom = min(across // (thickness + 1), along // _MIN_SHOWN) or 1
    step = (PIXEL - 1) // zoom + 1  # through the font, from one pixel to the next
    size, pixel_ms = len(fx.memo), _COLUMN_MS // zoom + 1
    way = size * zoom + along
    fx.pass_ms = way * pixel_ms
    moved = fx.lap(pixel_ms) % way
    if fx._look.get("speed") == 0:
        moved = (way + 1) // 2  # which is the middle
    elif direction in _BACKWARD:
        moved = way - moved
    start, side = (moved - along) * PIXEL // zoom, (thickness * zoom - across + 1) // 2 * step
    stamp(level._values, along, across, next_along, next_across, start, side, step, fx.memo, size)
    fx.hue.ramp(fx.saw(_COLOR_DRIFT_MS), fx.intensity * (TURN // _INTENSITY_A_TURN) // fx.width)
    fx.hue.shape(TRIANGLE)
    fx.paint(fx.level)
