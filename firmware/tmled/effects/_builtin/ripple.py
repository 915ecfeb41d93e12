"""Drops fall, and rings spread from each and die away. Intensity is how many."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "ice"
_LIFE_MS = 2600


def draw(fx: "Canvas") -> None:
    fx.level.fill(30)
    fx.hue.fill(0)
    drops, reach = 1 + (fx.intensity >> 5), fx.count * 64 + 1024
    crest = 384 + 3 * fx.count
    for drop in range(drops):
        t = fx.t - drop * _LIFE_MS // drops
        age, lap = t % _LIFE_MS * 256 // _LIFE_MS, t // _LIFE_MS
        middle = fx.random(lap, 2 * drop) * fx.count
        radius, hue = (reach >> 8) * age, fx.random(lap, 2 * drop + 1)
        wake = crest + (radius >> 1)
        fx.dot(middle - radius, crest, wake, 255 - age, hue)
        fx.dot(middle + radius, wake, crest, 255 - age, hue)
    fx.paint(fx.level)
