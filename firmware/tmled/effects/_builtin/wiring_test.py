"""Shows the colour order, and counts pixels.

One red, two green and three blue pixels lead, then four of the white LED if there is one. After
them every 10th pixel is yellow, every 100th magenta and the last one cyan. A grey dot walks along.
"""

from tmled._kernels.buffers import EVERYTHING

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0,)
_RED, _GREEN, _BLUE = 0x800000, 0x008000, 0x000080
_YELLOW, _MAGENTA, _CYAN, _GREY = 0x808000, 0x800080, 0x008080, 0x505050
_WHITE_LED = (0, 0, 0, 128)
_LEAD_RGB = (_RED,) + (_GREEN,) * 2 + (_BLUE,) * 3
_LEAD_RGBW = _LEAD_RGB + (_WHITE_LED,) * 4
_WALK_MS = 250  # a pixel


def _draw_marks(fx: "Canvas", lead: "tuple[int | tuple[int, ...], ...]") -> bytes:
    for number in range(10, fx.count + 1, 10):
        fx[number - 1] = _YELLOW if number % 100 else _MAGENTA
    fx[fx.count - 1] = _CYAN
    for index in range(min(len(lead), fx.count)):
        fx[index] = lead[index]
    return bytes(fx.buf)


def draw(fx: "Canvas") -> None:
    lead = _LEAD_RGBW if fx.bpp == 4 else _LEAD_RGB
    fx.memo = fx.memo or _draw_marks(fx, lead)  # once, since pixels set one by one are slow
    fx.buf[EVERYTHING] = fx.memo
    if fx.count > len(lead) + 1:
        fx[len(lead) + fx.lap(_WALK_MS) % (fx.count - len(lead) - 1)] = _GREY
