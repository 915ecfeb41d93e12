"""A bright head runs round and round, with a smooth tail. Intensity is its length."""

from tmled.effects._units import FULL, PIXEL

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "ice"
_LAP_MS = 3000
_SHORTEST_TAIL = 16  # in 256ths of the strip, and two pixels more
_COLD = 64  # below this level, the tail has the palette's first colour


def draw(fx: "Canvas") -> None:
    length = fx.count * PIXEL
    head = fx.saw(_LAP_MS, length)
    tail = fx.count * (_SHORTEST_TAIL + fx.intensity * 3 // 4) + 2 * PIXEL
    fx.level.fill(0)
    fx.dot(head - length, tail, PIXEL)  # its nose, coming round
    fx.dot(head, tail, PIXEL)
    fx.dot(head + length, tail, PIXEL)  # and the end of its tail
    fx.hue.stretch(_COLD, FULL, fx.level)
    fx.paint(fx.level)
