"""Swell rolls in over deep water, and breaks in foam. Intensity is how rough it is."""

from tmled.effects._curves import TURN, WAVE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "ocean"
_SWELL = bytes([height * height >> 8 for height in WAVE])  # sharp crests, wide troughs


def draw(fx: "Canvas") -> None:
    length = min(10 + fx.width // 4, 40)  # of a wave
    fx.hue.ramp(-fx.saw(3900), TURN // length, TURN // length >> 1)
    fx.spare.noise(fx.t >> 4, 0, fx.t >> 3, 520 // length)
    fx.hue.add(fx.spare, 256, 140)  # bends the wave fronts
    fx.hue.shape(_SWELL)
    fx.hue.blend(fx.spare, 110)
    fx.hue.stretch(20, 290 - (fx.intensity * 5 >> 3))
    fx.paint()
