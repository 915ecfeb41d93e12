"""Blocks fall one by one and pile up, and then the pile fades. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled.effects._coloring import hue_of, in_steps
from tmled.effects._units import FULL, MAX_RAMP, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"
RECOLOR = in_steps
_FEWEST, _INTENSITY_A_BLOCK = 4, 32
_FALL_MS = 900


def _hues_of(fx: "Canvas", blocks: int) -> bytes:
    return bytes(hue_of(fx, height * blocks // WHOLE) for height in range(256))


@off_heap
def draw(fx: "Canvas") -> None:
    blocks, heights = _FEWEST + fx.intensity // _INTENSITY_A_BLOCK, fx.spare
    fx.memo = fx.memo or _hues_of(fx, blocks)
    if fx.height > 1:
        step = MAX_RAMP // fx.height
        heights.ramp(MAX_RAMP - step // 2, 0, -step)
    else:
        heights.ramp(0, MAX_RAMP // fx.width)
    landed, age = fx.lap(_FALL_MS) % (blocks + 1), fx.saw(_FALL_MS, WHOLE)
    top = -(-landed * WHOLE // blocks)
    fx.hue.shape(fx.memo, heights)
    fx.level.stretch(top, top - 1, heights)
    if landed == blocks:
        fx.level.fade(FULL - age)
    fx.paint(fx.level)
    if landed < blocks:
        foot = WHOLE - (WHOLE - top) * age * age // (FULL * FULL)  # it gathers speed
        size = min(WHOLE // blocks, WHOLE - foot)
        fx.level.add(heights, 0, WHOLE, -foot * WHOLE)  # what is below it wraps to the top
        fx.level.stretch(size, size - 1)
        fx.hue.fill(fx.memo[top])
        fx.paint(fx.level)
