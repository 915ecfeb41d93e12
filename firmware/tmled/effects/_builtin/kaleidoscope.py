"""For a matrix: a flower of mirrored colours opens and folds. Intensity is how many petals."""

from tmled._base.runtime import off_heap
from tmled._kernels.curves import TRIANGLE, WAVE
from tmled.effects._units import SUM_TURN, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
_MIN_PETALS, _INTENSITY_A_PETAL = 3, 64
_TURN_MS, _BLOOM_MS, _FOLD_MS, _COLOR_TURN_MS = 9000, 4300, 11_000, 13_000
_RINGS = 300  # in 256ths, from the middle to a corner
_DEEPEST_FOLD = 130
_DARK, _BRIGHT = 10, 150


@off_heap
def draw(fx: "Canvas") -> None:
    fx.polar()
    if fx.height > 1:
        petals, rings = _MIN_PETALS + fx.intensity // _INTENSITY_A_PETAL, _RINGS
    else:  # a strip's two halves must be alike
        petals, rings = 0, _RINGS // 2 + 2 * fx.intensity
    fx.hue.add(fx.level, petals * WHOLE, 0, fx.saw(_TURN_MS, SUM_TURN))
    fx.hue.shape(WAVE)
    fold = fx.wave(_FOLD_MS, 2 * _DEEPEST_FOLD) - _DEEPEST_FOLD
    fx.level.add(fx.hue, rings, fold, -fx.saw(_BLOOM_MS, SUM_TURN))
    fx.hue.add(fx.level, WHOLE // 3, WHOLE, fx.saw(_COLOR_TURN_MS, SUM_TURN))
    fx.hue.shape(TRIANGLE)
    fx.level.shape(WAVE)
    fx.level.stretch(_DARK, _BRIGHT)
    fx.paint(fx.level)
