"""For a matrix: flakes drift down and sway, the near ones faster. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled.effects._curves import WAVE
from tmled.effects._sprites import spot
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0x80A8FF, 0xFFFFFF)
_FEWEST, _MOST = 3, 28
_NEAR_FALL_MS, _FALL_MS_A_STEP = 2600, 14  # for each step of its distance
_SWAY_MS = 9  # for a 256th of a sway
_LEAST_RADIUS = PIXEL * 9 // 10
_FAR_DIMMING = 130


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    flakes = min(_FEWEST + min(fx.count, 512) * fx.intensity // 2048, _MOST)
    for flake in range(flakes):
        distance = flake * WHOLE // flakes
        fall_ms = _NEAR_FALL_MS + _FALL_MS_A_STEP * distance
        t = fx.t - 32 * fx.random(flake)
        age = t % fall_ms * WHOLE // fall_ms
        x = fx.width * fx.random(t // fall_ms, flake) + 2 * WAVE[t // _SWAY_MS & FULL] - 2 * PIXEL
        peak = min(FULL - distance * _FAR_DIMMING // WHOLE, 16 * age, 16 * (FULL - age))
        radius = _LEAST_RADIUS + (FULL - distance) // 3
        spot(fx, x + PIXEL // 2, (fx.height + 1) * age - PIXEL, radius, peak, FULL - distance)
    fx.paint(fx.level)
