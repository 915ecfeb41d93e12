"""Flames rise from the first pixel, or from the foot of a matrix. Intensity is their height."""

from tmled.effects._curves import TURN

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "fire"
_GLOW = bytes([min(5 * heat, 255) for heat in range(256)])


def draw(fx: "Canvas") -> None:
    heat, t = fx.hue, fx.t & 0xFFFF
    if fx.height > 1:
        step = 700 // fx.height + 8
        heat.noise(0, 2 * t, t, 2 * step, step)
        fx.spare.ramp(0, 0, (TURN - 1) // fx.height)
    else:
        heat.noise(-t, 0, fx.t >> 1, 2400 // fx.width + 4)
        fx.spare.ramp(-1, -((TURN - 1) // fx.width))
    heat.blend(fx.spare, 128)
    cold = 140 - (fx.intensity >> 1)
    heat.stretch(cold, cold + 150)
    fx.level.shape(_GLOW, heat)
    fx.paint(fx.level)
