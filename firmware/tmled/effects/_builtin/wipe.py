"""Each colour in turn pushes the last one off the strip. Intensity softens the edge."""

from tmled.effects._curves import TURN

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
_PERIOD_MS = 2000
_HUE_STEP = 99


def draw(fx: "Canvas") -> None:
    lap, edge = fx.lap(_PERIOD_MS), 4 + (fx.intensity >> 2)
    front = fx.saw(_PERIOD_MS, 256 + edge)
    fx.spare.ramp(0, (TURN - 1) // fx.width)
    if fx.memo is None:  # a palette of one colour takes turns with black
        fx.memo = fx._brush[4:1024] == fx._brush[:1020]
    if lap & 1 or not fx.memo:
        fx.hue.fill((lap - 1 & 255) * _HUE_STEP & 255)
        fx.level.stretch(front - edge, front, fx.spare)
        fx.paint(fx.level)
    if not (lap & 1 and fx.memo):
        fx.hue.fill((lap & 255) * _HUE_STEP & 255)
        fx.level.stretch(front, front - edge, fx.spare)
        fx.paint(fx.level)
