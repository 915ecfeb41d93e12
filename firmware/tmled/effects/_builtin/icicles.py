"""Icicles of `width` pixels glow, and a drop runs down each in turn. Intensity is its tail."""

from tmled._base.runtime import off_heap
from tmled.effects._coloring import in_steps
from tmled.effects._units import FULL, TURN, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0xC0E0FF, 0xFFFFFF, 0x70B0FF)
RECOLOR = in_steps
_USUAL_WIDTH = 15
_DRIP_MS = 2900
_APART = 98  # in 256ths of a drip's time. It is near the golden angle, so no two neighbours match.
_SWELLING = 110  # of those, for which a drop gathers at the top
_SHORTEST_TAIL = 14  # in 128ths of an icicle
_NOSE = 9
_MIDDLE = 128
_DROP_SHARE = 215
_ICE_SHARE = 72  # at the top. It fades toward the tip.
# A drop's place by its time, in 128ths of an icicle. It starts above the top, and ends far below.
_FALL = bytes(
    min(t * 18 // _SWELLING + max(t - _SWELLING, 0) ** 2 // 84, FULL - _MIDDLE // 4)
    for t in range(256)
)


def _drop(tail: int) -> bytes:
    """The level by the way from the drop, which is at 16."""
    ways = ((way - 16 + _MIDDLE // 2) % WHOLE - _MIDDLE // 2 for way in range(256))
    return bytes(max(FULL - FULL * way // (tail if way > 0 else -_NOSE), 0) for way in ways)


@off_heap
def draw(fx: "Canvas") -> None:
    fx.memo = fx.memo or _drop(_SHORTEST_TAIL + fx.intensity // 5)
    depth, time = fx.spare, fx.level
    if fx.height > 1:  # each column is one
        width, step = 1, TURN // fx.height
        depth.ramp(step // 2, 0, step)
        time.ramp(fx.saw(_DRIP_MS), _APART * (TURN // WHOLE))
    else:
        width = min(fx._look.get("width", _USUAL_WIDTH), fx.width)
        step = TURN // width
        depth.ramp(step // 2, step)
        time.ramp(fx.saw(_DRIP_MS), _APART * (step // WHOLE))
        time.add(depth, WHOLE, -_APART)  # which leaves a staircase, with one time for each icicle
    time.shape(_FALL)
    fx.level.add(depth, WHOLE, -WHOLE // 2)
    fx.level.shape(fx.memo)
    fx.level.add(depth, _DROP_SHARE - _ICE_SHARE // 2, -_ICE_SHARE, _ICE_SHARE * WHOLE)
    fx.level.stretch(-_ICE_SHARE // 4, _DROP_SHARE - _ICE_SHARE // 2)
    step = TURN // (width * fx.colors)
    fx.hue.ramp(step // 2, step)
    fx.paint(fx.level)
