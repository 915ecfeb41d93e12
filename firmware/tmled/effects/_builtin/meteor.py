"""A meteor crosses, and its trail crumbles into embers. Intensity is how long they glow."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "fire"


def draw(fx: "Canvas") -> None:
    tail = fx.count * (60 + fx.intensity) + 1024
    head = fx.saw(3200, (fx.count << 8) + tail + 256) - 256
    fx.level.fill(0)
    fx.dot(head, tail, 256)
    # Each pixel burns out at a moment of its own, which the fine noise decides.
    fx.spare.noise(0, fx.lap(3200) % 256 << 8, 0, 256, 256)
    fx.level.add(fx.spare, 150, -106, 106 << 8)
    fx.level.stretch(106, 210)
    fx.dot(head, 512 + (tail >> 4), 256)
    fx.hue.stretch(0, 255, fx.level)
    fx.paint(fx.level)
