"""One steady colour: the first of the palette."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0xFFC080,)


def draw(fx: "Canvas") -> None:
    fx.hue.fill(0)
    fx.paint()
