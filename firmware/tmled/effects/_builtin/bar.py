"""A bar that stands still, for a level or a progress. Intensity is its length."""

from tmled.effects._rows import spread_down
from tmled.effects._units import ENDLESS, FULL, MAX_RAMP, PIXEL

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0x00FF20, 0xFFE000, 0xFF0000)
_API_FULL = 0.996  # the most that WLED's intensity can ask for


def _length(fx: "Canvas") -> int:
    """From the setting itself, since 256 steps are too coarse for a long strip."""
    share = fx._look.get("intensity", 0.5)
    return round(fx.width * PIXEL * (share if share < _API_FULL else 1))


def draw(fx: "Canvas") -> None:
    fx.memo = _length(fx) if fx.memo is None else fx.memo
    fx.level.fill(0)
    fx.dot(fx.memo - PIXEL, ENDLESS, PIXEL, FULL)
    spread_down(fx.level)
    fx.hue.ramp(0, MAX_RAMP // max(fx.width - 1, 1))
    fx.paint(fx.level)
