"""To sound: it lights up in a new colour on each beat. Intensity is how far out."""

from tmled.effects._units import FULL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
_HUE_STEP = 71  # from one beat to the next
_CHANGE_MS = 64


def draw(fx: "Canvas") -> None:
    sound = fx.sound()
    fx.polar()
    reach = sound.pulse * (WHOLE + 3 * fx.intensity) >> 8
    fx.level.stretch(reach, reach - FULL)
    hue = (sound.beats & FULL) * _HUE_STEP + _HUE_STEP * min(
        sound.beat_ms, _CHANGE_MS
    ) // _CHANGE_MS
    fx.hue.fill(hue & FULL)
    fx.paint(fx.level)
