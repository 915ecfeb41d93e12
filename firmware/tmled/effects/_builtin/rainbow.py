"""The colour wheel rolls along. Intensity is how much of it shows: once round at 0.5."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"


def draw(fx: "Canvas") -> None:
    fx.hue.ramp(-fx.saw(5000), (fx.intensity << 17) // fx.width)
    fx.paint()
