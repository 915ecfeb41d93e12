"""Bands of the palette drift along, and stretch and bunch. Intensity makes more bands."""

from tmled.effects._curves import TRIANGLE, WAVE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"


def draw(fx: "Canvas") -> None:
    step = (fx.intensity + 32 << 18) // max(fx.width, 24)
    fx.hue.ramp(-fx.saw(6000), step, step >> 1)
    fx.spare.ramp(fx.saw(9100), step * 5 >> 3)
    fx.spare.shape(WAVE)
    fx.hue.add(fx.spare, 256, 96)
    fx.hue.shape(TRIANGLE)  # there and back, so that the palette's ends need not meet
    fx.paint()
