"""For a matrix: a beam sweeps round, and leaves an afterglow. Intensity is its length."""

from tmled.effects._units import FULL, SUM_TURN, TURN, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "lime"
_SWEEP_MS = 3000
_MIN_GLOW_FROM = 200  # of the turn that ends at the beam
_HOT = 170  # above this level, the colour moves up the palette


def draw(fx: "Canvas") -> None:
    if fx.height > 1:
        fx.polar()
    else:  # as if the strip were a ring
        fx.hue.ramp(0, TURN // fx.width)
    fx.level.add(fx.hue, 0, WHOLE, -fx.saw(_SWEEP_MS, SUM_TURN))  # the bearing from the beam
    fx.level.stretch(_MIN_GLOW_FROM - fx.intensity * 3 // 4, FULL)
    fx.hue.stretch(_HOT, FULL, fx.level)
    fx.paint(fx.level)
