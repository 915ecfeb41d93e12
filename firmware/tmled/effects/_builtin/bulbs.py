"""The colours repeat, each `width` pixels long with a `gap` after it. At speed 0 they stand."""

from tmled._base.runtime import off_heap
from tmled.effects._bulb_pattern import lay_bulbs
from tmled.effects._coloring import in_steps
from tmled.effects._rows import spread_down
from tmled.effects._units import FULL

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0xFF0000, 0x00FF00, 0x0030FF, 0xFFA000)
RECOLOR = in_steps
_MARCH_MS = 400  # for one pixel
_BELOW_SHADE = -140  # which leaves a level of 0 about a third of the colour


@off_heap
def draw(fx: "Canvas") -> None:
    look, moved = fx._look, fx.lap(_MARCH_MS)
    width, gap = look.get("width", 1), look.get("gap", 0)
    if gap or fx.colors > 1 or look.get("speed") == 0:
        lay_bulbs(fx, width, gap, moved)
    else:  # nothing would be seen to march, so two bulbs in three are dim
        lay_bulbs(fx, width, 2 * width, moved)
        fx.level.stretch(_BELOW_SHADE, FULL)
    spread_down(fx.hue)
    spread_down(fx.level)
    fx.paint(fx.level)
