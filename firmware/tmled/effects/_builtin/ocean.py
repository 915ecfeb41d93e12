"""Swell rolls in over deep water, and breaks in foam. Intensity is how rough it is."""

from tmled._kernels.curves import WAVE
from tmled.effects._coloring import in_shades
from tmled.effects._units import TURN, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "ocean"
RECOLOR = in_shades
_SWELL = bytes(height * height // WHOLE for height in WAVE)  # sharp crests, wide troughs
_WAVE_MS = 3900
_MIN_WAVE, _MAX_WAVE = 10, 40  # in pixels
_CHOP_DRIFT_MS, _CHOP_CHANGE_MS = 16, 8  # for a 256th of a cell
_CHOP_A_WAVE = 520  # about two cells of noise
_BEND = 140  # how far the chop bends the wave fronts
_CHOP_SHARE = 110
_DEEPEST = 20
_CALM_FOAM = 290  # the height at which foam is white, which a calm sea never reaches


def draw(fx: "Canvas") -> None:
    sea, chop = fx.hue, fx.spare
    length = min(_MIN_WAVE + fx.width // 4, _MAX_WAVE)
    sea.ramp(-fx.saw(_WAVE_MS), TURN // length, TURN // length // 2)
    chop.noise(fx.t // _CHOP_DRIFT_MS, 0, fx.t // _CHOP_CHANGE_MS, _CHOP_A_WAVE // length)
    sea.add(chop, WHOLE, _BEND)
    sea.shape(_SWELL)
    sea.blend(chop, _CHOP_SHARE)
    sea.stretch(_DEEPEST, _CALM_FOAM - fx.intensity * 5 // 8)
    fx.paint()
