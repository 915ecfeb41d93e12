"""Shows the colour order, and counts pixels.

One red, two green and three blue pixels lead, then four of the white LED if there is one. After
them every 10th pixel is yellow, every 100th magenta and the last one cyan. A grey dot walks along.
"""

from tmled._loops.translator import EVERYTHING

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0,)
_LEAD_RGB = (0x800000,) + (0x008000,) * 2 + (0x000080,) * 3
_LEAD = _LEAD_RGB + ((0, 0, 0, 128),) * 4


def draw(fx: "Canvas") -> None:
    lead = _LEAD if fx.bpp == 4 else _LEAD_RGB
    if not fx.memo:  # drawn once, since pixels set one by one are slow
        for index in range(9, fx.count, 10):
            fx[index] = 0x800080 if index % 100 == 99 else 0x808000
        fx[fx.count - 1] = 0x008080
        for index in range(min(len(lead), fx.count)):
            fx[index] = lead[index]
        fx.memo = bytes(fx.buf)
    fx.buf[EVERYTHING] = fx.memo
    if fx.count > len(lead) + 1:
        fx[len(lead) + fx.lap(250) % (fx.count - len(lead) - 1)] = 0x505050
