"""A bright head runs round and round, with a smooth tail. Intensity is its length."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "ice"


def draw(fx: "Canvas") -> None:
    length = fx.count << 8
    head, tail = fx.saw(3000, length), fx.count * (16 + (fx.intensity * 3 >> 2)) + 512
    fx.level.fill(0)
    fx.dot(head - length, tail, 256)  # its nose, coming round
    fx.dot(head, tail, 256)
    fx.dot(head + length, tail, 256)  # and the end of its tail
    fx.hue.stretch(64, 255, fx.level)
    fx.paint(fx.level)
