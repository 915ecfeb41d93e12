"""For a matrix: flakes drift down and sway, the near ones faster. Intensity is how many."""

from tmled._base.runtime import off_heap
from tmled._kernels.curves import WAVE
from tmled._kernels.sprites import disc
from tmled.effects._coloring import in_steps
from tmled.effects._sprites import sheet_of
from tmled.effects._units import FULL, PIXEL, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0x80A8FF, 0xFFFFFF)
RECOLOR = in_steps
_FEWEST, _MOST = 3, 28
_FAR_STEP_MS, _NEARNESS_A_MS = 24, 18  # for a 256th of the fall, and what takes 1 ms off that
_SWAY_MS = 9  # for a 256th of a sway
_MIN_RADIUS = PIXEL * 9 // 10
_FAR_PEAK = 128


@off_heap
def draw(fx: "Canvas") -> None:
    fx.level.fill(0)
    sheet, shuffle = sheet_of(fx), fx._shuffle
    width, now_ms = fx.width, fx.t
    way = fx.height + 1
    flakes = min(_FEWEST + min(fx.count, 512) * fx.intensity // 2048, _MOST)
    for flake in range(flakes):
        nearness = FULL - flake * WHOLE // flakes
        t = now_ms - 32 * shuffle[flake]
        fallen = t // (_FAR_STEP_MS - nearness // _NEARNESS_A_MS)  # in 256ths of the way
        age = fallen & FULL
        x = width * shuffle[shuffle[fallen >> 8 & FULL] + flake & FULL]
        x += 2 * WAVE[t // _SWAY_MS & FULL] - PIXEL * 3 // 2
        radius, peak = _MIN_RADIUS + nearness // 3, _FAR_PEAK + nearness // 2
        disc(sheet, x, way * age - PIXEL, radius, peak, nearness)
    fx.paint(fx.level)
