"""Lets any effect run from the far end."""

from tmled._kernels.flipping import flip

if False:
    from tmled.effects._canvas import Canvas
    from tmled.effects._registry import Draw


def in_reverse(draw: "Draw") -> "Draw":
    def draw_and_flip(canvas: "Canvas") -> None:
        draw(canvas)
        flip(canvas._buf, canvas.hue._width, canvas.hue._height, canvas._width)

    return draw_and_flip
