"""To sound: its loudness flows out from the middle. Intensity is how much past fits in."""

from tmled.effects._units import FULL, SUM_TURN, WHOLE

if False:
    from tmled.effects._canvas import Canvas

PALETTE = "rainbow"
_SHORTEST_PAST = 32  # in 256ths of all that is kept
_COLOR_TURN_MS = 9000
_DARK_BELOW = 40


def draw(fx: "Canvas") -> None:
    sound = fx.sound()
    fx.polar()
    fx.hue.add(fx.level, 0, WHOLE // 2, -fx.saw(_COLOR_TURN_MS, SUM_TURN))
    fx.level.add(fx.level, -_SHORTEST_PAST - fx.intensity // 2, 0, sound.newest * WHOLE)
    fx.level.shape(sound.levels)
    fx.level.stretch(_DARK_BELOW, FULL)
    fx.paint(fx.level)
