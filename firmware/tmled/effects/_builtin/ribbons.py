"""For a matrix: two waves of light weave across each other. Intensity is their width."""

from tmled._base.runtime import off_heap
from tmled._kernels.curves import EASE, WAVE
from tmled.effects._units import FULL, MAX_RAMP, TURN, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "aurora"
_FIRST_WAVE_MS, _SLOWER_MS, _SWELL_MS = 2300, 1400, 6100
_MIN_SWING = 40  # of the 128 that would reach from edge to edge
_MIDDLE = 128
_THINNEST = 9
_MAX_WAVE = 40  # in pixels


def _ribbon(reach: int) -> bytes:
    return bytes(EASE[max(FULL - abs(gap - _MIDDLE) * FULL // reach, 0)] for gap in range(256))


@off_heap
def draw(fx: "Canvas") -> None:
    length, breadth = max(fx.width, fx.height), min(fx.width, fx.height)
    fx.memo = fx.memo or _ribbon(_THINNEST + fx.intensity // 10 + 64 // max(breadth, 8))
    is_upright, step = fx.height > fx.width, MAX_RAMP // breadth
    fx.spare.ramp(step // 2, step * is_upright, step * (not is_upright))
    for ribbon in range(2):
        step = TURN // min(length, _MAX_WAVE) * (2 + ribbon) // 3
        start = fx.saw(_FIRST_WAVE_MS + _SLOWER_MS * ribbon) * (2 * ribbon - 1)
        fx.level.ramp(start, step * (not is_upright), step * is_upright)
        fx.level.shape(WAVE)
        swing = _MIN_SWING + fx.wave(_SWELL_MS + _SLOWER_MS * ribbon, 2 * _MIN_SWING)
        # Half of the way from a pixel to the wave, which leaves no room to wrap.
        fx.level.add(fx.spare, swing, -WHOLE // 2, _MIDDLE * (WHOLE + WHOLE // 2 - swing))
        fx.level.shape(fx.memo)
        fx.hue.fill(ribbon * FULL)
        fx.paint(fx.level)
