"""The controller as users see it: it passes on what it is given.

Importing it loads none of the parts that do the work, so that a board can light its lines first.
"""

from tmled._base.checks import integer, number
from tmled._base.limits import MAX_FADE_MS, MAX_POWER_MA, USUAL_TIMER_S
from tmled._features.table import FeatureMethods
from tmled._show.apply import BACKWARD, CODE, FORWARD, REMOVE, RESTART, apply
from tmled._show.background import background_owner, start_background, stop_background

if False:
    from collections.abc import Sequence
    from typing import Self

    from tmled._base.types import Keywords, Scene
    from tmled._driver.strips.connected import Connected
    from tmled._show.rendering.matrix import Matrix


def _checked_fade(fade_ms: "int | None") -> "int | None":
    return None if fade_ms is None else integer("fade_ms", fade_ms, 0, MAX_FADE_MS)


class Controller(FeatureMethods):
    """Plays effects and presets on strips."""

    def __init__(
        self,
        strip: "Connected | Sequence[Connected]",
        *,
        brightness: float = 1.0,
        gamma: "float | None" = None,
        fade_ms: int = 0,
        extract_white: bool = False,
        power_limit_ma: "float | None" = None,
        supply_v: "float | None" = None,
        smooth_dimming: bool = False,
    ) -> None:
        """`strip` is a strip, a Parallel or a TM1908Bank, or a list of them."""
        from tmled._show.setup.parts import new_loop, take_over

        self._loop = new_loop(strip, fade_ms, extract_white, supply_v)
        self._player = self._loop.player
        self.brightness = brightness
        self.power_limit_ma = power_limit_ma
        # Last, so that a refused call leaves the strips as they were.
        take_over(self._player.renderer, gamma, smooth_dimming)

    @property
    def brightness(self) -> float:
        """0 to 1, on top of each strip's own."""
        return self._player.master.brightness.goal / 1000

    @brightness.setter
    def brightness(self, value: float) -> None:
        per_mille = round(1000 * number("brightness", value, 0, 1))
        apply(self._player, CODE, per_mille=per_mille, fade_ms=0)

    @property
    def power_limit_ma(self) -> "float | None":
        """The most that all strips together may draw, or None."""
        limit = self._player.renderer.power_limit
        return limit.limit_ma if limit else None

    @power_limit_ma.setter
    def power_limit_ma(self, value: "float | None") -> None:
        if value is not None:
            number("power_limit_ma", value, 1, MAX_POWER_MA)
        self._player.renderer.set_power_limit(value)

    @property
    def is_on(self) -> bool:
        return self._player.master.is_on

    @property
    def preset(self) -> "str | None":
        """The preset that is playing, if it is one."""
        return self._player.preset

    @property
    def presets(self) -> "list[str]":
        """The presets' names, in the order in which they were added."""
        return self._player.preset_names[:]

    @property
    def scene(self) -> "Scene":
        """What is playing, in the form of a config's preset."""
        from tmled._show.setup.playing import present_scene

        return present_scene(self._player)

    def add_segment(
        self,
        name: str,
        start: int = 0,
        stop: "int | None" = None,
        *,
        strip: int = 0,
        reverse: bool = False,
        mirror: bool = False,
        group: int = 1,
        spacing: int = 0,
        matrix: "Matrix | None" = None,
        map: "Sequence[int | range | str] | None" = None,  # noqa: A002  # as the config's key
    ) -> None:
        """Names the pixels from `start` up to but not including `stop`."""
        from tmled._show.setup.layout import add_segment

        shape, folding = (matrix, map), (reverse, mirror, group, spacing)
        add_segment(self._player.renderer, name, (strip, start, stop), shape, folding)

    def add_preset(
        self,
        name: str,
        effect: "str | None" = None,
        *,
        segments: "dict[str, Keywords] | None" = None,
        brightness: float = 1.0,
        **settings: object,
    ) -> None:
        """`segments` has settings, with an "effect", for those that do not play `effect`."""
        from tmled._show.setup.playing import add_preset

        add_preset(self._player, name, effect, segments or {}, settings, brightness)

    def play(
        self,
        name: str,
        fade_ms: "int | None" = None,
        *,
        segment: "str | None" = None,
        **settings: object,
    ) -> None:
        """Starts a preset or an effect, and switches on. An effect ends the playlist."""
        from tmled._show.setup.playing import play

        play(self._player, name, _checked_fade(fade_ms), segment, settings)

    def adjust(
        self, fade_ms: "int | None" = None, *, segment: "str | None" = None, **settings: object
    ) -> None:
        """Changes settings of what is playing, which goes on where it is. It holds the playlist."""
        from tmled._show.setup.playing import adjust

        adjust(self._player, _checked_fade(fade_ms), segment, settings)

    def playlist(
        self,
        entries: "Sequence[str | tuple[str, float] | Keywords] | None",
        duration_s: float = 60,
        *,
        shuffle: bool = False,
        rounds: "int | None" = None,
        then: "str | None" = None,
        keep_choice: bool = False,
    ) -> None:
        """Plays presets in turn, or with None ends that.

        An entry is a name, a name and its seconds, or a dict as in a config.
        """
        playlist = None
        if entries is not None:
            from tmled._show.playlist import Playlist
            from tmled._show.setup.playlist_entries import checked_entries

            checked = checked_entries(entries, duration_s, self._player)
            playlist = Playlist(self._player, checked, shuffle, rounds, then, keep_choice)
        apply(self._player, CODE, playlist=REMOVE)
        self._player.playlist = playlist
        apply(self._player, CODE, playlist=RESTART)

    def restart_playlist(self) -> None:
        """From its first entry, also after it has ended or a choice has held it. Switches on."""
        apply(self._player, CODE, playlist=RESTART, on=True)

    def next(self) -> None:
        """Goes to the next preset, of the playlist if there is one. If off, it only switches on."""
        apply(self._player, CODE, step=FORWARD, on=True)

    def previous(self) -> None:
        apply(self._player, CODE, step=BACKWARD, on=True)

    def on(self, fade_ms: "int | None" = None) -> None:
        apply(self._player, CODE, on=True, fade_ms=_checked_fade(fade_ms))

    def off(self, fade_ms: "int | None" = None) -> None:
        """Sends black. The line goes on refreshing, so that the chips start no demo."""
        apply(self._player, CODE, on=False, fade_ms=_checked_fade(fade_ms))

    def toggle(self) -> None:
        apply(self._player, CODE, on=not self.is_on)

    def sleep(self, duration_s: "float | None" = USUAL_TIMER_S) -> None:
        """Fades out slowly, and then switches off. None stops the timer."""
        from tmled._show.timer import sleep_or_wake

        sleep_or_wake(self._loop, False, duration_s)

    def wake(self, duration_s: "float | None" = USUAL_TIMER_S) -> None:
        """Switches on, and fades in slowly. None stops the timer."""
        from tmled._show.timer import sleep_or_wake

        sleep_or_wake(self._loop, True, duration_s)

    def brighter(self) -> None:
        from tmled._show.dimming import brighter

        brighter(self._player)

    def dimmer(self) -> None:
        """Stops short of black, which would look like a fault."""
        from tmled._show.dimming import dimmer

        dimmer(self._player)

    def render(self, t_ms: int) -> None:
        """Draws the frame for that time into the pixels, without sending it."""
        if type(t_ms) is not int:
            raise TypeError("t_ms is a whole number, got %r" % (t_ms,))
        self._player.follows_clock = False
        self._player.renderer.start_dithering()
        self._player.render(t_ms)

    def tick(self) -> None:
        """Reads the controls, renders for now, and shows."""
        self._loop.step(True)

    def run(self) -> None:
        """Ticks until Ctrl-C or stop()."""
        self._leave_background()
        self._loop.run()

    async def run_async(self) -> None:
        """run(), as an asyncio task."""
        self._leave_background()
        await self._loop.run_async()

    def start(self) -> None:
        """Ticks in the background, and returns at once. It replaces any other show there."""
        start_background(self, self._loop.step, self._loop.pause)

    def stop(self) -> None:
        """Ends run(), run_async() or start(). The strips keep their last frame."""
        self._loop.is_running = False
        self._leave_background()
        self._loop.pause()

    def deinit(self) -> None:
        """Stops, and frees the controls and the strips."""
        self.stop()
        self._loop.deinit()

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    def _leave_background(self) -> None:
        if background_owner() is self:
            stop_background()
