"""Rockets climb, and burst into sparks that slow and fade. Intensity is how many."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
_LIFE_MS = 3000
_CLIMB_MS = 900
_SPARKS = 8


def _slowing(t: int, duration_ms: int) -> int:
    """0 to 256, quickly at first."""
    left = 256 - t * 256 // duration_ms
    return 256 - (left * left >> 8)


def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    rockets, size = 1 + fx.intensity // 96, 300 + fx.count
    for rocket in range(rockets):
        t = fx.t - rocket * _LIFE_MS // rockets
        lap, t = t // _LIFE_MS, t % _LIFE_MS
        top = fx.count * (80 + (fx.random(lap, 16 * rocket) >> 1))
        if t < _CLIMB_MS:
            fx.dot((top >> 8) * _slowing(t, _CLIMB_MS), 3 * size, size, 130, 170)
            continue
        hue = fx.random(lap, 16 * rocket + 1)
        spread = _slowing(t - _CLIMB_MS, _LIFE_MS - _CLIMB_MS) * fx.count >> 8
        peak = 330 - (t - _CLIMB_MS) * 330 // (_LIFE_MS - _CLIMB_MS)
        for spark in range(_SPARKS):
            luck = fx.random(lap, 16 * rocket + 2 + spark)
            speed = 18 * spark - 9 * _SPARKS + (luck >> 4)
            flicker = (t + 4 * luck >> 1 & 127) if peak < 200 else 0
            fx.dot(top + spread * speed, size, size, peak - flicker, min(hue + (luck & 31), 255))
    fx.paint(fx.level)
