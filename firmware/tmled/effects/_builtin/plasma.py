"""Waves cross and fold the palette into shifting bands. Intensity makes them finer."""

from tmled.effects._curves import WAVE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "neon"


def draw(fx: "Canvas") -> None:
    step = (fx.intensity + 64 << 17) // max(fx.width, 20)
    fx.hue.ramp(fx.saw(5300), step, fx.wave(17_000, step) - (step >> 2))
    fx.hue.shape(WAVE)
    fx.spare.ramp(-fx.saw(3700), fx.wave(23_000, step >> 1) + (step >> 2), -step)
    fx.spare.shape(WAVE)
    fx.hue.add(fx.spare, 160, 160, fx.saw(11_000, 65536))
    fx.hue.shape(WAVE)
    fx.paint()
