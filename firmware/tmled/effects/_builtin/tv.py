"""The glow of a television, with its cuts, for a house that is empty. Intensity is the action."""

from tmled._base.runtime import off_heap
from tmled.effects._units import CELL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

# Neighbours blend through white, and never through brown or grey.
PALETTE = (0x0030FF, 0x20A0FF, 0xE0F0FF, 0xFFC890, 0xFFFFFF, 0x40E0FF, 0x4060FF, 0xB080FF)
_BEAT_MS = 400  # at each, the scene may be cut
_MAX_SCENE = 12  # in beats
_MIN_CHANCE = 20  # of 256 beats
_MOTION_MS = 4  # for the noise to change by a 256th of a cell
_MIN_STEP, _SPAN = 1, 400  # the noise's step, and what the whole width adds to it
_HUE_SPREAD = 56  # within a scene
_DARKEST_SCENE = 210
_SHADOW, _HIGHLIGHT = -450, 170  # the noise that would be black, and that is fully lit
_CUT_DRAW, _HUE_DRAW, _LIGHT_DRAW, _PLACE_DRAW = 0, 1, 2, 3


@off_heap
def draw(fx: "Canvas") -> None:
    scene, chance = fx.lap(_BEAT_MS), _MIN_CHANCE + fx.intensity // 3
    while scene % _MAX_SCENE and fx.random(scene, _CUT_DRAW) >= chance:
        scene -= 1
    row = fx.random(scene, _PLACE_DRAW) * CELL
    fx.level.noise(0, row, fx.t // _MOTION_MS, _MIN_STEP + _SPAN // fx.width)
    fx.hue.add(fx.level, 0, _HUE_SPREAD, fx.random(scene, _HUE_DRAW) * (WHOLE - _HUE_SPREAD))
    fx.level.stretch(_SHADOW, _HIGHLIGHT)
    fx.level.fade(min(_DARKEST_SCENE + fx.random(scene, _LIGHT_DRAW) // 2, WHOLE))
    fx.paint(fx.level)
