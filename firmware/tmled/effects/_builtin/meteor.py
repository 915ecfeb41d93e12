"""A meteor crosses, and its trail crumbles into embers. Intensity is how long they glow."""

from tmled.effects._rows import spread_first_row
from tmled.effects._units import CELL, FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "fire"
_CROSSING_MS = 3200
_SHORTEST_TAIL = 60  # in 256ths of the strip, and four pixels more
# The trail less the noise, in shares that leave no room to wrap.
_TRAIL_SHARE = 150
_CRUMBLE_SHARE = WHOLE - _TRAIL_SHARE
_NOTHING_LEFT = _CRUMBLE_SHARE  # where that difference is 0, once it is raised to be positive
_STILL_BURNING = 210


def draw(fx: "Canvas") -> None:
    tail = fx.width * (_SHORTEST_TAIL + fx.intensity) + 4 * PIXEL
    head = fx.saw(_CROSSING_MS, fx.width * PIXEL + tail + PIXEL) - PIXEL
    fx.level.fill(0)
    fx.dot(head, tail, PIXEL)

    spread_first_row(fx)
    # Each pixel burns out at a moment of its own, from a new row of noise at each crossing.
    fx.spare.noise(0, fx.lap(_CROSSING_MS) % 256 * CELL, 0, CELL, CELL)
    fx.level.add(fx.spare, _TRAIL_SHARE, -_CRUMBLE_SHARE, _NOTHING_LEFT * WHOLE)
    fx.level.stretch(_NOTHING_LEFT, _STILL_BURNING)

    if fx.height == 1:  # the head itself stays whole
        fx.dot(head, 2 * PIXEL + tail // 16, PIXEL)
    fx.hue.stretch(0, FULL, fx.level)
    fx.paint(fx.level)
