"""A meteor crosses, and its trail crumbles into embers. Intensity is how long they glow."""

from tmled._base.runtime import off_heap
from tmled._kernels.sprites import disc
from tmled.effects._sprites import mean_side, sheet_of
from tmled.effects._units import CELL, FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "fire"
_CROSSING_MS = 3200
_MIN_TAIL = 60  # in 256ths of the strip, and four pixels more
# The trail less the noise, in shares that leave no room to wrap.
_TRAIL_SHARE = 150
_CRUMBLE_SHARE = WHOLE - _TRAIL_SHARE
_NOTHING_LEFT = _CRUMBLE_SHARE  # where that difference is 0, once it is raised to be positive
_STILL_BURNING = 210
# On a panel.
_MARGIN = 24
_HEAD_RADIUS, _TRAIL_RADIUS = 14, 28  # in 256ths of a side, and a pixel more
_PIECES, _COOLING = 12, 16  # of the trail, and the light that each has less than the last


def _run(fx: "Canvas", is_head: bool) -> None:
    tail = fx.width * (_MIN_TAIL + fx.intensity) + 4 * PIXEL
    head = fx.saw(_CROSSING_MS, fx.width * PIXEL + tail + PIXEL) - PIXEL
    fx.dot(head, 2 * PIXEL + tail // 16 if is_head else tail, PIXEL)


@off_heap
def _fall(fx: "Canvas", is_head: bool) -> None:
    """From one side of a panel down to the other. Its way is in 256ths."""
    sheet, tail = sheet_of(fx), _MIN_TAIL + fx.intensity // 2
    width, height = fx.width, fx.height
    head = fx.saw(_CROSSING_MS, WHOLE + tail + 2 * _MARGIN) - _MARGIN
    start = fx.random(fx.lap(_CROSSING_MS)) // 2 - _MARGIN  # down the left edge
    radius = PIXEL + mean_side(fx) * (_HEAD_RADIUS if is_head else _TRAIL_RADIUS)
    for piece in range(1 if is_head else _PIECES):
        way = head - piece * tail // _PIECES
        y = height * (start + way * (WHOLE - 2 * start) // WHOLE)
        disc(sheet, width * way, y, radius, FULL - piece * _COOLING, 0)


def draw(fx: "Canvas") -> None:
    cross = _fall if fx.height > 1 else _run
    fx.level.fill(0)
    cross(fx, False)
    # Each pixel burns out at a moment of its own, from a new row of noise at each crossing.
    fx.spare.noise(0, fx.lap(_CROSSING_MS) % 256 * CELL, 0, CELL, CELL)
    fx.level.add(fx.spare, _TRAIL_SHARE, -_CRUMBLE_SHARE, _NOTHING_LEFT * WHOLE)
    fx.level.stretch(_NOTHING_LEFT, _STILL_BURNING)
    cross(fx, True)  # the head itself stays whole
    fx.hue.stretch(0, FULL, fx.level)
    fx.paint(fx.level)
