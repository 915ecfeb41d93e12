"""The glow of a television, with its cuts, for a house that is empty. Intensity is the action."""

from tmled._base.runtime import off_heap
from tmled.effects._units import CELL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0x2040FF, 0x80C0FF, 0xFFFFFF, 0xFFC080, 0x60C060, 0x4060C0)
_BEAT_MS = 400  # at each, the scene may be cut
_MAX_SCENE = 12  # in beats
_MIN_CHANCE = 20  # of 256 beats
_MOTION_MS = 6  # for the noise to change by a 256th of a cell
_MIN_STEP, _SPAN = 1, 260  # the noise's step, and what the whole width adds to it
_DARKEST_SCENE = 160
_CUT_DRAW, _HUE_DRAW, _LIGHT_DRAW, _PLACE_DRAW = 0, 1, 2, 3


@off_heap
def draw(fx: "Canvas") -> None:
    scene, chance = fx.lap(_BEAT_MS), _MIN_CHANCE + fx.intensity // 3
    while scene % _MAX_SCENE and fx.random(scene, _CUT_DRAW) >= chance:
        scene -= 1
    row = fx.random(scene, _PLACE_DRAW) * CELL
    fx.level.noise(0, row, fx.t // _MOTION_MS, _MIN_STEP + _SPAN // fx.width)
    fx.hue.add(fx.level, 0, WHOLE // 3, fx.random(scene, _HUE_DRAW) * 2 // 3 * WHOLE)
    light = _DARKEST_SCENE + fx.random(scene, _LIGHT_DRAW) * (WHOLE - _DARKEST_SCENE) // WHOLE
    fx.level.add(fx.level, light // 3, 0, light * WHOLE * 2 // 3)
    fx.paint(fx.level)
