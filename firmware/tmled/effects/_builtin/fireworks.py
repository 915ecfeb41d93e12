"""Rockets climb, and burst into sparks that slow and fade. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled._kernels.curves import WAVE
from tmled._kernels.sprites import disc
from tmled.effects._sprites import mean_side, sheet_of
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
_LIFE_MS = 3000
_CLIMB_MS = 900
_BURST_MS = _LIFE_MS - _CLIMB_MS
_INTENSITY_A_ROCKET = 96
_MIN_RADIUS = 300  # a little over a pixel
_MIN_BURST = 80  # in 256ths of the strip
_TRAIL_PEAK, _TRAIL_HUE = 130, 170

_SPARKS, _PANEL_SPARKS = 8, 14
_SPEEDS_APART = 18  # in 256ths of the strip, over the whole burst
_FIRST_PEAK = 330  # above FULL, so that sparks hold their light for a while
_FLICKER_BELOW = 200
_FLICKER_DEPTH = 128
_HUE_SPREAD = 32

# Each rocket has a run of random numbers, for these.
_DRAWS = 16
_HEIGHT_DRAW, _HUE_DRAW, _SPARK_DRAWS, _ACROSS_DRAW = 0, 1, 2, 15


def _slowing(t: int, duration_ms: int) -> int:
    """0 to 256, quickly at first."""
    left = WHOLE - t * WHOLE // duration_ms
    return WHOLE - left * left // WHOLE


@off_heap
def _on_a_panel(fx: "Canvas", lap: int, t: int, draws: int) -> None:
    x = fx.width * (WHOLE // 4 + fx.random(lap, draws + _ACROSS_DRAW) // 2)
    top = fx.height * (WHOLE // 5 + fx.random(lap, draws + _HEIGHT_DRAW) // 4)
    if t < _CLIMB_MS:
        y = top + (fx.height * PIXEL - top) // WHOLE * (WHOLE - _slowing(t, _CLIMB_MS))
        disc(sheet_of(fx), x, y, PIXEL, _TRAIL_PEAK + WHOLE // 4, _TRAIL_HUE)
        return
    age, hue = (t - _CLIMB_MS) * WHOLE // _BURST_MS, fx.random(lap, draws + _HUE_DRAW)
    spread = _slowing(t - _CLIMB_MS, _BURST_MS) * mean_side(fx)
    top += fx.height * (age * age // (4 * WHOLE))  # they sink
    peak = _FIRST_PEAK - age * _FIRST_PEAK // WHOLE
    sheet = sheet_of(fx)
    for spark in range(_PANEL_SPARKS):
        angle, reach = spark * WHOLE // _PANEL_SPARKS + hue, spread // (2 + spark % 2 * 2)
        across, down = WAVE[angle & FULL] - 128, WAVE[angle + 64 & FULL] - 128
        flicker = (t // 2 + 50 * spark) % _FLICKER_DEPTH if peak < _FLICKER_BELOW else 0
        own_hue = min(hue + spark % 2 * _HUE_SPREAD, FULL)
        at_x, at_y = x + reach * across // 128, top + reach * down // 128
        disc(sheet, at_x, at_y, _MIN_RADIUS, peak - flicker, own_hue)


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    rockets, radius = 1 + fx.intensity // _INTENSITY_A_ROCKET, _MIN_RADIUS + fx.count
    for rocket in range(rockets):
        t, draws = fx.t - rocket * _LIFE_MS // rockets, _DRAWS * rocket
        lap, t = t // _LIFE_MS, t % _LIFE_MS
        if fx.height > 1:
            _on_a_panel(fx, lap, t, draws)
            continue
        top = fx.count * (_MIN_BURST + fx.random(lap, draws + _HEIGHT_DRAW) // 2)
        if t < _CLIMB_MS:
            place = top // WHOLE * _slowing(t, _CLIMB_MS)
            fx.dot(place, 3 * radius, radius, _TRAIL_PEAK, _TRAIL_HUE)
            continue
        hue = fx.random(lap, draws + _HUE_DRAW)
        spread = _slowing(t - _CLIMB_MS, _BURST_MS) * fx.count // WHOLE
        peak = _FIRST_PEAK - (t - _CLIMB_MS) * _FIRST_PEAK // _BURST_MS
        for spark in range(_SPARKS):
            luck = fx.random(lap, draws + _SPARK_DRAWS + spark)
            speed = _SPEEDS_APART * (spark - _SPARKS // 2) + luck // 16
            flicker = (t // 2 + 2 * luck) % _FLICKER_DEPTH if peak < _FLICKER_BELOW else 0
            own_hue = min(hue + luck % _HUE_SPREAD, FULL)
            fx.dot(top + spread * speed, radius, radius, peak - flicker, own_hue)
    fx.paint(fx.level)
