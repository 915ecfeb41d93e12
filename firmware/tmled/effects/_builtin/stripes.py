"""Bands of the palette's colours march along, like a barber's pole. Intensity is their width."""

from tmled.effects._units import FULL, TURN, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0xFF0000, 0xFFFFFF, 0x0030FF)
_HUES = (0, 128, FULL, 128)  # there and back
_SOFT_EDGE = 12  # in 256ths of the four bands
_NARROWEST, _INTENSITY_A_PIXEL = 2, 48
_MARCH_MS = 2400


def _hue_at(phase: int) -> int:
    band, inside = divmod(phase, WHOLE // len(_HUES))
    before = _HUES[band - 1]
    return before + (_HUES[band] - before) * min(inside, _SOFT_EDGE) // _SOFT_EDGE


_BANDS = bytes(map(_hue_at, range(256)))


def draw(fx: "Canvas") -> None:
    step = TURN // (len(_HUES) * (_NARROWEST + fx.intensity // _INTENSITY_A_PIXEL))
    fx.hue.ramp(-fx.saw(_MARCH_MS), step, step)
    fx.hue.shape(_BANDS)
    fx.paint()
