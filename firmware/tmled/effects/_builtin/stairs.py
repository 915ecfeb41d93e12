"""Steps of `width` pixels light up in turn, and stay lit. Intensity is how softly.

When a motion sensor's time is up, they go dark in the same order.
"""

from tmled._base.runtime import off_heap
from tmled.effects._bulb_pattern import lay_bulbs
from tmled.effects._coloring import in_steps
from tmled.effects._rows import spread_down
from tmled.effects._units import ENDLESS, FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0xFFC080,)
RECOLOR = in_steps
_WIPE_MS = 2560
_LEAST_FADE = 8  # in 256ths of a step's time


@off_heap
def _raise_levels(fx: "Canvas", width: int, is_ending: bool, t_ms: int) -> None:
    steps = -(-fx.width // width)
    progress = min(t_ms, _WIPE_MS) * steps // (_WIPE_MS // WHOLE)  # in 256ths of a step
    start = progress // WHOLE * width * PIXEL  # of the step that is changing
    stop = start + width * PIXEL
    change = min(progress % WHOLE * WHOLE // min(_LEAST_FADE + fx.intensity * 2, WHOLE), FULL)
    if is_ending:
        fx.dot(start, 1, ENDLESS, FULL - change)
        fx.dot(stop, 1, ENDLESS)
    else:
        fx.dot(stop - PIXEL, ENDLESS, 1, change)
        fx.dot(start - PIXEL, ENDLESS, 1)


@off_heap
def draw(fx: "Canvas") -> None:
    fx.ending_ms, width = _WIPE_MS, fx._look.get("width", 1)
    fx.level.fill(0)
    if fx._look.get("speed") == 0:
        _raise_levels(fx, width, False, _WIPE_MS)
    elif fx.ends_at is not None and fx.age > fx.ends_at:
        _raise_levels(fx, width, True, fx.age - fx.ends_at)
    else:
        _raise_levels(fx, width, False, fx.age)
    spread_down(fx.level)
    fx.spare.stretch(0, FULL, fx.level)  # since the next call uses `level`
    lay_bulbs(fx, width, 0, 0)
    spread_down(fx.hue)
    fx.paint(fx.spare)
