"""Decides what plays, and keeps its time: effects, presets and the playlist."""

from tmled._base.checks import printable
from tmled._board.clock import between, ticks_ms
from tmled._show.directions import FORWARD
from tmled._show.master import Master
from tmled.effects._registry import load_effect

if False:
    from collections.abc import Iterable
    from typing import Any, Protocol

    from tmled._show.rendering.renderer import Renderer
    from tmled._show.rendering.types import Looks

    Scene = tuple[Looks, int] | Iterable[Any]  # with a level of its own; or what gives those two

    class Schedule(Protocol):
        """What changes the presets as time passes."""

        turns: list[tuple[str, int]]  # each preset, with its time in ms

        def restart(self) -> None: ...

        def hold(self) -> None:
            """It changes nothing more, until it is restarted."""

        def is_running(self) -> bool: ...

        def advance(self, span_ms: int) -> int:
            """Passes the time up to the last change that is due, and returns the rest."""

        def neighbour(self, direction: int) -> str | None:
            """Moves on or back by one preset. None once it has ended."""

        def note_choice(self, preset: str) -> None: ...

        def note_switched_on(self) -> None: ...


class Player:
    def __init__(self, renderer: "Renderer", fade_ms: int) -> None:
        self.renderer = renderer
        self.master = Master()
        self.fade_ms = fade_ms  # for every change that names none
        self.presets: dict[str, Scene] = {}
        self.preset_names: list[str] = []  # in order, which a dict does not keep
        self.preset: str | None = None  # that is playing
        self.chosen: str | None = None  # the last that was asked for, and not by the playlist
        self.is_left_on = True  # by hand, whatever a sensor or the playlist has done since
        self.direction = FORWARD  # in which a preset that fails is skipped
        self.failure: Exception | None = None  # why what should be playing is not
        self.is_busy = False  # against the background's timer
        self.is_live = False  # whether `last_ms` is a reading of the board's clock
        self.last_ms = 0
        self.playlist: Schedule | None = None
        self._must_skip = False
        self._skips = 0  # of presets in a row

    def play(self, scene: "Scene", preset: "str | None", fade_ms: int) -> None:
        self._catch_up()
        self._start(scene, preset, fade_ms)
        if preset is not None:
            self._note_choice(preset)

    def try_preset(self, name: str) -> None:
        """For changes that nobody is watching: a preset that cannot start is skipped."""
        try:
            self._start(self.presets[name], name, self.fade_ms)
        except Exception as error:
            self.preset, self.failure = name, error
            self._must_skip = True
            print('tmled: skipped the preset "%s": %r' % (printable(name), error))

    def choose(self, preset: str) -> None:
        """The same for a preset that was saved or is on a button."""
        self._note_choice(preset)
        self.try_preset(preset)

    def choose_neighbour(self, direction: int) -> None:
        self._catch_up()
        if self.master.is_on and self.preset_names:
            self.direction = direction
            self.choose(self._neighbour())

    def set_playlist(self, playlist: "Schedule | None") -> None:
        self._catch_up()
        self.playlist = playlist
        if playlist:
            playlist.restart()

    def restart_playlist(self) -> None:
        if self.playlist:
            self.set_playlist(self.playlist)
            self.chosen = None

    def switch(self, is_on: bool, fade_ms: int) -> None:
        self._catch_up()
        if is_on != self.master.is_on:
            self.master.switch(is_on, fade_ms)
            if is_on and self.playlist:
                self.playlist.note_switched_on()

    def switch_by_hand(self, is_on: bool, fade_ms: int) -> None:
        self.is_left_on = is_on
        self.switch(is_on, fade_ms)

    def pass_time(self, span_ms: int) -> None:
        self.master.advance(span_ms)
        for segment in self.renderer.segments:
            if segment.animation is not None:
                segment.animation.advance(span_ms)
            if segment.fade_ms:
                segment.advance_fade(span_ms)

    def render(self, t_ms: int) -> None:
        self._advance(t_ms)
        level = self.master.scale(self.master.preset.level)
        while True:
            error = self.renderer.render(level)
            if error:
                self.failure = error
            elif not self._must_skip:
                break
            self._must_skip = False
            self._skips += 1
            if self.preset is None or self._skips >= len(self.preset_names):
                return
            self.try_preset(self._neighbour())
        self._skips = 0

    def _advance(self, t_ms: int) -> None:
        span_ms, self.last_ms = between(self.last_ms, t_ms), t_ms
        if self.playlist is not None and self.master.is_on:
            span_ms = self.playlist.advance(span_ms)
        self.pass_time(span_ms)

    def _catch_up(self) -> None:
        """So that a fade which is asked for long after the last frame starts now."""
        if self.is_live and not self.is_busy:
            try:
                self.is_busy = True
                self._advance(ticks_ms())
            finally:
                self.is_busy = False

    def _note_choice(self, preset: str) -> None:
        self.chosen, self._skips = preset, 0
        if self.playlist:
            self.playlist.note_choice(preset)

    def _neighbour(self) -> str:
        listed = self.playlist.neighbour(self.direction) if self.playlist else None
        if listed:
            return listed
        order = self.preset_names
        if self.preset is None:
            return order[0 if self.direction == FORWARD else -1]
        return order[(order.index(self.preset) + self.direction) % len(order)]

    def _start(self, scene: "Scene", preset: "str | None", fade_ms: int) -> None:
        was_busy = self.is_busy
        try:
            self.is_busy = True
            looks, level = scene
            for is_last_try in (False, True):
                try:
                    # Here, since an import further in may find the stack full.
                    for look in looks.values():
                        if look:
                            load_effect(look.effect)
                    self.master.preset.go_to(level, self.renderer.play(looks, fade_ms))
                    break
                except MemoryError:
                    if is_last_try:
                        raise
                    self.renderer.free_memory()
            self.preset, self.failure = preset, None
            self._must_skip = False
        finally:
            self.is_busy = was_busy
