"""An eye sweeps from end to end and back, trailing light. Intensity is its width."""

from tmled._kernels.curves import WAVE
from tmled.effects._rows import spread_down
from tmled.effects._units import FULL, PIXEL

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0xFF0000,)
_THERE_AND_BACK_MS = 2800
_COLOR_DRIFT_MS = 8 * _THERE_AND_BACK_MS
_MIN_EYE = PIXEL * 3 // 2
_ONE_WAY = 256  # steps of the phase


def _reach(fx: "Canvas", is_trail: bool) -> int:
    """Of the light on one side of the eye. The trail is longest where the eye is quickest."""
    eye = _MIN_EYE + fx.width * fx.intensity // 16
    speed = WAVE[fx.saw(_THERE_AND_BACK_MS, 2 * _ONE_WAY) % _ONE_WAY]
    return eye + fx.width * speed // 2 if is_trail else eye


def draw(fx: "Canvas") -> None:
    is_going_up = fx.saw(_THERE_AND_BACK_MS, 2) == 0
    hue = fx.wave(_COLOR_DRIFT_MS)
    fx.level.fill(0)
    fx.dot(
        fx.wave(_THERE_AND_BACK_MS, (fx.width - 1) * PIXEL + 1),
        _reach(fx, is_going_up),
        _reach(fx, not is_going_up),
        FULL,
        hue,
    )
    spread_down(fx.level)
    spread_down(fx.hue)
    fx.paint(fx.level)
