"""An eye sweeps from end to end and back, trailing light. Intensity is its width."""

from tmled.effects._curves import WAVE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0xFF0000,)


def draw(fx: "Canvas") -> None:
    eye = 384 + (fx.count * fx.intensity >> 4)
    # The trail is longest in the middle, where the eye is quickest.
    phase = fx.saw(2800, 512)
    trail = eye + (fx.count * WAVE[phase & 255] >> 1)
    place = fx.wave(2800, (fx.count - 1 << 8) + 1)
    fx.level.fill(0)
    if phase < 256:
        fx.dot(place, trail, eye, 255, fx.wave(22_400))
    else:
        fx.dot(place, eye, trail, 255, fx.wave(22_400))
    fx.paint(fx.level)
