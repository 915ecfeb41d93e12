"""Changes of brightness that can be seen, and that stop short of black."""

from tmled._board.clock import between
from tmled._kernels.scales import FULL_SCALE, LIGHT_BITS
from tmled._show.master import FULL_PER_MILLE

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


class Reach:
    """The master brightnesses, per mille, between which a change shows in the present picture."""

    def __init__(self, player: "Player") -> None:
        renderer, self._preset_level = player.renderer, max(player.master.preset.goal, 1)
        _draw_again(player)
        steps = [
            (_level_of_a_step(light, max(light.source.pixels)), number)
            for number, output in enumerate(renderer.outputs)
            for light in output.lights
        ]
        lit = [(step, number) for step, number in steps if step <= FULL_SCALE]
        # If it is off, or the effect is between two flashes, there is only white to go by.
        for_white = [_level_of_a_step(output.lights[0], 255) for output in renderer.outputs]
        # This is also the least change that shows.
        self.lowest = self._per_mille(min(lit)[0] if lit else min(for_white))
        self.highest = FULL_PER_MILLE
        if lit and renderer.power_limit:
            levels = map(renderer.power_limit.highest_level, {number for _, number in lit})
            self.highest = self._per_mille(max(levels))

    def _per_mille(self, level: int) -> int:
        """Rounded up, with one to spare for what the master rounds down."""
        return min(-(-(level + 1) * FULL_PER_MILLE // self._preset_level), FULL_PER_MILLE)


def dimmer(player: "Player") -> None:
    reach, master = Reach(player), player.master
    shown = min(master.per_mille, reach.highest)
    wanted = min(shown * 2 // 3, shown - reach.lowest)
    master.per_mille = min(max(wanted, reach.lowest), master.per_mille)


def brighter(player: "Player") -> None:
    now = player.master.per_mille
    wanted = max(now * 3 // 2 if now else _FROM_BLACK_PER_MILLE, now + Reach(player).lowest)
    player.master.per_mille = min(wanted, FULL_PER_MILLE)


class Slide:
    """Dims for as long as a button is held, and brightens the next time."""

    def __init__(self, player: "Player") -> None:
        self._player = player
        self._is_rising = True  # as if the last had been, so that the first dims
        self._lowest = 0
        self._stepped_ms: int | None = None

    def begin(self) -> None:
        """At either end it goes the only way that it can. From off, it rises."""
        player = self._player
        reach, master = Reach(player), player.master
        self._lowest, self._stepped_ms = reach.lowest, None
        if not master.is_on:
            master.per_mille = reach.lowest
            player.switch_by_hand(True, 0)
        if master.per_mille <= reach.lowest:
            self._is_rising = True
        elif master.per_mille >= reach.highest:
            self._is_rising, master.per_mille = False, max(reach.highest, reach.lowest)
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
        master = self._player.master
        change = master.per_mille // _SLIDE_STEP_ONE_IN + 1
        if self._is_rising:
            master.per_mille = min(master.per_mille + change, FULL_PER_MILLE)
        elif master.per_mille > self._lowest:
            master.per_mille = max(master.per_mille - change, self._lowest)
