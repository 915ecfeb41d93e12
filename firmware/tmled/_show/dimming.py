"""Changes of brightness that can be seen, and that stop short of black."""

from tmled._board.clock import between
from tmled._kernels.scales import FULL_SCALE, LIGHT_BITS
from tmled._show.apply import BY_HAND, apply
from tmled._show.rendering.levels import FULL_PER_MILLE

if False:
    from tmled._driver.frames.light import Light
    from tmled._show.player import Player

_FROM_BLACK_PER_MILLE = 20
_SLIDE_STEP_MS = 40
_SLIDE_STEP_ONE_IN = 16  # so from full to a tenth takes a second and a half


def _draw_again(player: "Player") -> None:
    """What plays may have changed since the last frame."""
    was_busy = player.is_busy
    try:
        player.is_busy = True
        player.render(player.last_ms)
    finally:
        player.is_busy = was_busy


def _level_of_a_step(light: "Light", value: int) -> int:
    """The level that it takes for `value` to give one more of the finest steps."""
    curve = light.source.curve
    full_light = curve[value] if curve else value << LIGHT_BITS
    shares = [share for share in light.shares if share]
    if not (full_light and shares):
        return FULL_SCALE + 1
    scale = -(-light.finest * FULL_SCALE // full_light)
    if light.stepper:
        scale = light.stepper.scale_that_gives(scale)
    return -(-scale * FULL_SCALE // min(shares))


class VisibleRange:
    """The master brightnesses, per mille, between which a change shows in the present picture."""

    def __init__(self, player: "Player") -> None:
        renderer = player.renderer
        if not renderer.is_streaming:
            _draw_again(player)
        lowest, highest = [], []
        for_white = []
        for output in renderer.outputs:
            own_level = renderer.levels[output] or FULL_SCALE
            step = min([_level_of_a_step(each, max(each.source.drawn)) for each in output.lights])
            for_white.append(_per_mille(_level_of_a_step(output.lights[0], 255), own_level))
            if step <= FULL_SCALE:
                lowest.append(_per_mille(step, own_level))
                if renderer.power_limit:
                    highest.append(
                        _per_mille(renderer.power_limit.highest_level(output), own_level)
                    )
        # This is also the least change that shows. If the light is off, or the effect is between
        # two flashes, there is only white to go by.
        self.lowest = min(lowest or for_white)
        self.highest = max(highest or [FULL_PER_MILLE])


def _per_mille(level: int, own_level: int) -> int:
    """Rounded up, with one to spare for what the master rounds down."""
    return min(-(-(level + 1) * FULL_PER_MILLE // own_level), FULL_PER_MILLE)


def _set_brightness(player: "Player", per_mille: int) -> None:
    apply(player, BY_HAND, per_mille=min(per_mille, FULL_PER_MILLE), fade_ms=0)


def dimmer(player: "Player") -> None:
    visible, now = VisibleRange(player), player.master.brightness.level
    shown = min(now, visible.highest)
    wanted = min(shown * 2 // 3, shown - visible.lowest)
    _set_brightness(player, min(max(wanted, visible.lowest), now))


def brighter(player: "Player") -> None:
    now = player.master.brightness.level
    wanted = now * 3 // 2 if now else _FROM_BLACK_PER_MILLE
    _set_brightness(player, max(wanted, now + VisibleRange(player).lowest))


class HoldToDim:
    """Dims for as long as a button is held, and brightens the next time."""

    def __init__(self, player: "Player") -> None:
        self._player = player
        self._is_rising = True  # as if the last had been, so that the first dims
        self._lowest = 0
        self._stepped_ms: int | None = None

    def begin(self) -> None:
        """At either end it goes the only way that it can. From off, it rises."""
        player = self._player
        visible, brightness = VisibleRange(player), player.master.brightness
        self._lowest, self._stepped_ms = visible.lowest, None
        if not player.master.is_on:
            apply(player, BY_HAND, per_mille=visible.lowest, on=True, fade_ms=0)
        if brightness.level <= visible.lowest:
            self._is_rising = True
        elif brightness.level >= visible.highest:
            self._is_rising = False
            _set_brightness(player, max(visible.highest, visible.lowest))
        else:
            self._is_rising = not self._is_rising

    def follow(self, now_ms: int) -> None:
        if self._stepped_ms is None:
            self._stepped_ms = now_ms
        steps = between(self._stepped_ms, now_ms) // _SLIDE_STEP_MS
        self._stepped_ms += steps * _SLIDE_STEP_MS
        for _ in range(steps):
            self._step()

    def _step(self) -> None:
        now = self._player.master.brightness.level
        change = now // _SLIDE_STEP_ONE_IN + 1
        if self._is_rising:
            _set_brightness(self._player, now + change)
        elif now > self._lowest:
            _set_brightness(self._player, max(now - change, self._lowest))
