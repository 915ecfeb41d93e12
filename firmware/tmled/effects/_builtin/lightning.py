"""Bolts strike in the dark, each in a stutter of flashes. Intensity is how often."""

from tmled._base.runtime import off_heap
from tmled._kernels.sprites import disc
from tmled.effects._rows import spread_down
from tmled.effects._sprites import sheet_of
from tmled.effects._units import FULL, PIXEL

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "cloud"
_LAP_MS = 1024  # each may have a bolt
_FLASH_MS = 128
_MIN_FLASHES = 3
_NIGHT_LEVEL = 70
_FULLY_LIT = 215
_MIN_CHANCE = 112  # of 256 laps
_MIN_GLOW = 128  # in 256ths of the strip, and two pixels more
_GLOW_HUE = 110
_MAX_BENDS, _BEND_DRAWS = 24, 20

# What each of a lap's random numbers decides. The last two start a run, with one for each flash.
_STRIKE_DRAW, _DELAY_DRAW, _FLASHES_DRAW, _PLACE_DRAW, _PEAK_DRAWS, _GLOW_DRAWS = 0, 1, 2, 3, 4, 12


@off_heap
def _strike(fx: "Canvas", lap: int, x: int, peak: int) -> None:
    """A bolt that zigzags from the top to the foot."""
    sheet, step = sheet_of(fx), PIXEL * (1 + (fx.height - 1) // _MAX_BENDS)
    for bend in range(fx.height * PIXEL // step if peak > 0 else 0):
        disc(sheet, x, bend * step, step * 5 // 4, peak, FULL)
        x += (fx.random(lap, _BEND_DRAWS + bend // 2) - 128) * step // 128


@off_heap
def draw(fx: "Canvas") -> None:
    lap = fx.lap(_LAP_MS)
    fx.level.fill(_NIGHT_LEVEL)
    fx.hue.fill(0)
    place = glow = peak = 0  # between flashes
    if fx.random(lap, _STRIKE_DRAW) < _MIN_CHANCE + fx.intensity * 5 // 8:
        t = fx.t % _LAP_MS - fx.random(lap, _DELAY_DRAW)
        flash = t // _FLASH_MS
        if 0 <= flash < _MIN_FLASHES + fx.random(lap, _FLASHES_DRAW) % 4:
            place = fx.width * fx.random(lap, _PLACE_DRAW)
            faded = t % _FLASH_MS * (3 if flash else 1) // 2  # the first lingers
            peak = FULL - faded - fx.random(lap, _PEAK_DRAWS + flash) // 8
            glow = fx.width * (_MIN_GLOW + fx.random(lap, _GLOW_DRAWS + flash)) + 2 * PIXEL
    fx.dot(place, glow, glow, peak * 7 // 8, _GLOW_HUE)
    if fx.height > 1:
        spread_down(fx.level)
        spread_down(fx.hue)
        _strike(fx, lap, place, peak)
    else:
        fx.dot(place, glow // 3, glow // 3, peak, FULL)
    fx.level.stretch(0, _FULLY_LIT)
    fx.paint(fx.level)
