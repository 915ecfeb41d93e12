"""To sound: one bar shows how loud it is, under a falling peak. Intensity is its length."""

from tmled._base.runtime import off_heap
from tmled.effects._units import MAX_RAMP, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0x00FF20, 0x00FF20, 0xFFE000, 0xFF0000)


@off_heap
def draw(fx: "Canvas") -> None:
    sound, pixels = fx.sound(), fx.height if fx.height > 1 else fx.width
    step, edge = MAX_RAMP // pixels, WHOLE // pixels + 2
    if fx.height > 1:
        fx.hue.ramp(MAX_RAMP - step, 0, -step)
    else:
        fx.hue.ramp(0, step)
    length = sound.level * (WHOLE // 2 + fx.intensity) >> 8
    fx.level.stretch(length, length - edge, fx.hue)
    peak = min(sound.peak * (WHOLE // 2 + fx.intensity) >> 8, WHOLE) - edge
    if peak >= length:
        fx.spare.add(fx.hue, 0, WHOLE, -peak * WHOLE)  # what lies below it wraps to the top
        fx.spare.stretch(edge, edge - 1)
        fx.level.add(fx.spare, WHOLE, WHOLE)
    fx.paint(fx.level)
