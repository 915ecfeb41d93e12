"""Coloured bulbs hang in the dark, and each glimmers in its own time. Intensity is how much."""

from tmled.effects._coloring import in_steps
from tmled.effects._units import CELL, FULL, TURN, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
RECOLOR = in_steps
_SPACING = 4  # in pixels
_BULB = bytes(FULL if phase < WHOLE // _SPACING else 0 for phase in range(256))
_GLIMMER_MS = 5  # for the noise to change by a 256th of a cell
_HALF = 128


def draw(fx: "Canvas") -> None:
    fx.level.ramp(0, TURN // _SPACING, TURN // 2)
    fx.level.shape(_BULB)
    fx.spare.noise(0, 0, fx.t // _GLIMMER_MS, CELL // _SPACING, CELL)
    # Bulbs are in the upper half of the sum, and the noise takes them down through it.
    depth = _HALF // 4 + fx.intensity * 3 // 8
    fx.level.add(fx.spare, WHOLE - depth, depth)
    fx.level.stretch(_HALF, FULL - depth // 4)
    step = TURN // (_SPACING * fx.colors)
    fx.hue.ramp(step, step, _SPACING * step)
    fx.paint(fx.level)
