"""Clouds of colour form and melt, like a lava lamp. Intensity makes them smaller."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "lava"


def draw(fx: "Canvas") -> None:
    fx.hue.noise(fx.t >> 5, fx.t >> 4, fx.t >> 3, 6 + (fx.intensity >> 2) + 400 // fx.width)
    fx.hue.stretch(40, 215)
    fx.paint()
