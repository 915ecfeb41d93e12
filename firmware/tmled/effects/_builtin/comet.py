"""A bright head runs round and round, with a smooth tail. Intensity is its length."""

from tmled._base.runtime import off_heap
from tmled._kernels.curves import WAVE
from tmled._kernels.sprites import disc
from tmled.effects._sprites import sheet_of, short_side
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "ice"
_LAP_MS = 3000
_MIN_TAIL = 16  # in 256ths of the strip, and two pixels more
_TAIL_PIECES = 20
_MARGIN = 28  # in 256ths of a panel
_COLD = 64  # below this level, the tail has the palette's first colour


@off_heap
def _orbit(fx: "Canvas") -> None:
    """A figure of eight, with discs for its tail."""
    head, radius = fx.saw(2 * _LAP_MS, WHOLE), PIXEL + 20 * short_side(fx)
    sheet, tail = sheet_of(fx), _MIN_TAIL + fx.intensity // 2
    width, height = fx.width, fx.height
    for piece in range(_TAIL_PIECES):
        angle = head - piece * tail // _TAIL_PIECES
        x = width * (_MARGIN + WAVE[angle & FULL] * (WHOLE - 2 * _MARGIN) // WHOLE)
        y = height * (_MARGIN + WAVE[2 * angle + 64 & FULL] * (WHOLE - 2 * _MARGIN) // WHOLE)
        left = WHOLE - piece * WHOLE // _TAIL_PIECES
        disc(sheet, x - PIXEL // 2, y - PIXEL // 2, radius * (WHOLE + left) // (2 * WHOLE), left, 0)


def _run(fx: "Canvas") -> None:
    length = fx.count * PIXEL
    head = fx.saw(_LAP_MS, length)
    tail = fx.count * (_MIN_TAIL + fx.intensity * 3 // 4) + 2 * PIXEL
    fx.dot(head - length, tail, PIXEL)  # its nose, coming round
    fx.dot(head, tail, PIXEL)
    fx.dot(head + length, tail, PIXEL)  # and the end of its tail


def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    (_orbit if fx.height > 1 else _run)(fx)
    fx.hue.stretch(_COLD, FULL, fx.level)
    fx.paint(fx.level)
