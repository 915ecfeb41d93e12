"""For effects in which each colour in turn takes over from the one before."""

from tmled._base.runtime import off_heap
from tmled.effects._coloring import hue_of
from tmled.effects._units import FULL, WHOLE

if False:
    from tmled.effects._canvas import Canvas


@off_heap
def paint_turn(fx: "Canvas", period_ms: int) -> None:
    """`level` is each pixel's moment in a turn. The intensity makes a rest before the next turn."""
    lap, now = fx.lap(period_ms), min(fx.saw(period_ms, WHOLE + fx.intensity), WHOLE)
    fx.level.stretch(now, now - 1)  # full where it has changed, and 0 elsewhere
    if fx.colors == 1:  # which takes turns with black
        if lap % 2:
            fx.level.stretch(FULL, 0)
        fx.paint(fx.level)
    else:
        old = hue_of(fx, lap - 1)
        fx.hue.add(fx.level, 0, hue_of(fx, lap) - old, old * WHOLE)
        fx.paint()
