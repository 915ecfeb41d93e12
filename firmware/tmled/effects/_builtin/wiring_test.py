"""Shows the colour order, and counts pixels.

One red, two green and three blue pixels lead, then four of the white LED if there is one. After
them every 10th pixel is yellow, every 100th magenta and the last one cyan. A grey dot walks along.
"""

from tmled._base.runtime import off_heap
from tmled._kernels.buffers import EVERYTHING

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0,)
_RED, _GREEN, _BLUE = 0x800000, 0x008000, 0x000080
_YELLOW, _MAGENTA, _CYAN, _GREY = 0x808000, 0x800080, 0x008080, 0x505050
_WHITE_LED = (0, 0, 0, 128)
_LEAD_RGB = (_RED,) + (_GREEN,) * 2 + (_BLUE,) * 3
_LEAD_RGBW = _LEAD_RGB + (_WHITE_LED,) * 4
_HUNDRED = 100
_WALK_MS = 250  # a pixel


def _marks(fx: "Canvas") -> "list[tuple[memoryview, memoryview]]":
    """Each hundred pixels, with what they show. All show the same, so that is kept once."""
    for number in range(10, min(fx.count, _HUNDRED) + 1, 10):
        fx[number - 1] = _YELLOW if number < _HUNDRED else _MAGENTA
    pixels, size = memoryview(fx.buf), _HUNDRED * fx.bpp
    first = memoryview(bytes(pixels[:size]))
    return [
        (pixels[at : at + size], first[: len(pixels) - at]) for at in range(0, len(pixels), size)
    ]


@off_heap
def draw(fx: "Canvas") -> None:
    lead = _LEAD_RGBW if fx.bpp == 4 else _LEAD_RGB
    fx.memo = fx.memo or _marks(fx)  # once, since pixels set one by one are slow
    for pixels, marks in fx.memo:
        pixels[EVERYTHING] = marks
    fx[fx.count - 1] = _CYAN
    for index in range(min(len(lead), fx.count)):
        fx[index] = lead[index]
    if fx.count > len(lead) + 1:
        fx[len(lead) + fx.lap(_WALK_MS) % (fx.count - len(lead) - 1)] = _GREY
