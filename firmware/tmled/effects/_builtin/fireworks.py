"""Rockets climb, and burst into sparks that slow and fade. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled._kernels.curves import WAVE
from tmled._kernels.sprites import disc
from tmled.effects._coloring import hue_of, in_steps
from tmled.effects._sprites import mean_side, sheet_of
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "party"
RECOLOR = in_steps
_LIFE_MS = 3000
_CLIMB_MS = 900
_BURST_MS = _LIFE_MS - _CLIMB_MS
_INTENSITY_A_ROCKET, _INTENSITY_A_PANEL_ROCKET = 64, 96
_MIN_RADIUS = 300  # a little over a pixel
_MIN_BURST = 40  # in 256ths of the strip
_TRAIL_PEAK = 190
_FLASH_MS = 450  # for which a burst lights up all round it

_SPARKS, _PANEL_SPARKS = 6, 14
_SPEEDS_APART = 30  # in 256ths of the strip, over the whole burst
_FIRST_PEAK = 420  # above FULL, so that sparks hold their light for a while
_FLICKER_BELOW = 200
_FLICKER_DEPTH = 128
_FULLY_LIT = 190  # so that a spark on a strip has a broad top

# Each rocket has a run of random numbers, for these.
_DRAWS = 16
_HEIGHT_DRAW, _TWIST_DRAW, _SPARK_DRAWS, _ACROSS_DRAW = 0, 1, 2, 15


def _slowing(t: int, duration_ms: int) -> int:
    """0 to 256, quickly at first."""
    left = WHOLE - t * WHOLE // duration_ms
    return WHOLE - left * left // WHOLE


@off_heap
def _on_a_panel(fx: "Canvas", lap: int, t: int, draws: int, hue: int) -> None:
    x = fx.width * (WHOLE // 4 + fx.random(lap, draws + _ACROSS_DRAW) // 2)
    top = fx.height * (WHOLE // 5 + fx.random(lap, draws + _HEIGHT_DRAW) // 4)
    if t < _CLIMB_MS:
        y = top + (fx.height * PIXEL - top) // WHOLE * (WHOLE - _slowing(t, _CLIMB_MS))
        disc(sheet_of(fx), x, y, PIXEL, _TRAIL_PEAK, hue)
        return
    age, twist = (t - _CLIMB_MS) * WHOLE // _BURST_MS, fx.random(lap, draws + _TWIST_DRAW)
    spread = _slowing(t - _CLIMB_MS, _BURST_MS) * mean_side(fx)
    top += fx.height * (age * age // (4 * WHOLE))  # they sink
    peak = _FIRST_PEAK - age * _FIRST_PEAK // WHOLE
    sheet = sheet_of(fx)
    for spark in range(_PANEL_SPARKS):
        angle, reach = spark * WHOLE // _PANEL_SPARKS + twist, spread // (2 + spark % 2 * 2)
        across, down = WAVE[angle & FULL] - 128, WAVE[angle + 64 & FULL] - 128
        flicker = (t // 2 + 50 * spark) % _FLICKER_DEPTH if peak < _FLICKER_BELOW else 0
        at_x, at_y = x + reach * across // 128, top + reach * down // 128
        disc(sheet, at_x, at_y, _MIN_RADIUS, peak - flicker, hue)


@off_heap
def _on_a_strip(fx: "Canvas", lap: int, t: int, draws: int, hue: int) -> None:
    count, radius = fx.count, _MIN_RADIUS + 4 * fx.count
    top = count * (_MIN_BURST + fx.random(lap, draws + _HEIGHT_DRAW) * 3 // 4)
    if t < _CLIMB_MS:
        fx.dot(top // WHOLE * _slowing(t, _CLIMB_MS), 3 * radius, radius, _TRAIL_PEAK, hue)
        return
    t -= _CLIMB_MS
    spread = _slowing(t, _BURST_MS) * count // WHOLE
    if t < _FLASH_MS:
        reach = radius + 48 * count
        fx.dot(top, reach, reach, FULL - t * FULL // _FLASH_MS, hue)
    peak = _FIRST_PEAK - t * _FIRST_PEAK // _BURST_MS
    for spark in range(_SPARKS):
        luck = fx.random(lap, draws + _SPARK_DRAWS + spark)
        way = spread * (_SPEEDS_APART * (spark - _SPARKS // 2) + luck // 8)
        flicker = (t // 2 + 2 * luck) % _FLICKER_DEPTH if peak < _FLICKER_BELOW else 0
        trail = radius if way > 0 else 0
        fx.dot(top + way, radius + trail, 2 * radius - trail, peak - flicker, hue)


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    is_panel = fx.height > 1
    rockets = 1 + fx.intensity // (_INTENSITY_A_PANEL_ROCKET if is_panel else _INTENSITY_A_ROCKET)
    launch = _on_a_panel if is_panel else _on_a_strip
    for rocket in range(rockets):
        t = fx.t - rocket * _LIFE_MS // rockets
        lap = t // _LIFE_MS
        launch(fx, lap, t % _LIFE_MS, _DRAWS * rocket, hue_of(fx, lap * rockets + rocket))
    if not is_panel:
        fx.level.stretch(0, _FULLY_LIT)
    fx.paint(fx.level)
