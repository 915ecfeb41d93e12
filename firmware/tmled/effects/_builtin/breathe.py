"""The whole strip swells and sinks, as its colour drifts. Intensity is the depth."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "sunset"


def draw(fx: "Canvas") -> None:
    depth = min(100 + fx.intensity, 255)
    fx.hue.fill(fx.wave(40_000))
    fx.level.fill(255 - depth + fx.wave(4500, depth + 1))
    fx.paint(fx.level)
