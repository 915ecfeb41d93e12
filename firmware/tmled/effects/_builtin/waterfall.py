"""To sound, for a matrix: the last second's bands run down. Intensity is the contrast."""

from tmled.effects._sound import ROW_BITS
from tmled.effects._units import BANDS, FULL, MAX_RAMP, TURN, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "fire"
_ROWS = 16  # in the ring of spectra
_BASS = 1  # the band that runs along a strip
_DARK_BELOW = 100


def draw(fx: "Canvas") -> None:
    sound = fx.sound()
    newest = ((sound.newest >> ROW_BITS) % _ROWS + 1) * (TURN // _ROWS) - 1
    if fx.height > 1:
        fx.hue.ramp(newest, 0, -(MAX_RAMP // fx.height))
        step = MAX_RAMP // fx.width
        fx.level.ramp(step // 2, step)
        fx.level.fade(BANDS)
    else:
        fx.hue.ramp(newest, -(MAX_RAMP // fx.width))
        fx.level.fill(_BASS)
    fx.hue.fade(_ROWS)
    fx.hue.add(fx.level, BANDS * WHOLE, WHOLE)  # from the row and the band to the place in the ring
    fx.hue.shape(sound.spectra)
    fx.hue.stretch(fx.intensity // 3, FULL)
    fx.level.stretch(0, _DARK_BELOW, fx.hue)
    fx.paint(fx.level)
