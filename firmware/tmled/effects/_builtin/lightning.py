"""Bolts strike in the dark, each in a stutter of flashes. Intensity is how often."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "cloud"


def draw(fx: "Canvas") -> None:
    lap, t = fx.t >> 10, fx.t & 1023
    fx.level.fill(28)
    fx.hue.fill(0)
    if fx.random(lap) < 64 + (fx.intensity * 3 >> 2):
        t -= fx.random(lap, 1)
        flash = t >> 7
        if 0 <= flash < 2 + (fx.random(lap, 2) & 3):
            place = fx.count * fx.random(lap, 3)
            peak = 255 - (t & 127) * (1 + (flash > 0)) - (fx.random(lap, 4 + flash) >> 3)
            glow = fx.count * (64 + fx.random(lap, 12 + flash)) + 512
            fx.dot(place, glow, glow, peak * 5 >> 3, 60)
            fx.dot(place, glow >> 2, glow >> 2, peak, 255)
    fx.paint(fx.level)
