"""Holds what is playing, and keeps its time. Only apply() and the store tell it to change."""

from tmled._base.text import printable
from tmled._board.clock import between, ticks_ms
from tmled._show.rendering.levels import Master
from tmled._show.scene import looks_of
from tmled._show.settings import setting
from tmled.effects._registry import load_effect

if False:
    from typing import Any, Protocol

    from tmled._base.types import Looks
    from tmled._show.rendering.renderer import Renderer

    class Sequencer(Protocol):
        """What changes the presets as time passes."""

        entries: list[list[Any]]  # each preset, with its time in ms

        def restart(self) -> str:
            """Returns the preset to start with."""

        def hold(self) -> None:
            """It changes nothing more, until it is restarted."""

        def resume(self) -> None:
            """It goes on from the preset that was chosen last."""

        def is_running(self) -> bool: ...

        def advance(self, span_ms: int) -> int:
            """Passes the time up to the last change that is due, and returns the rest."""

        def neighbour(self, direction: int) -> str | None:
            """Moves on or back by one preset. None once it has ended."""

        def note_choice(self, preset: str) -> None: ...

        def note_new_time(self, entry: list[Any]) -> None:
            """That entry's time has been changed, at its start."""

        def note_switched_on(self) -> None: ...


class Player:
    playlist: "Sequencer | None" = None
    preset: "str | None" = None  # that is playing
    direction = 1  # in which a preset that fails is skipped
    failure: "Exception | None" = None  # why what should be playing is not
    is_busy = False  # against the background's timer
    follows_clock = False  # whether `last_ms` is a reading of the board's clock
    last_ms = 0
    # Unless it is None, looks are only noted here, to be started when there is more free RAM.
    deferred: "Looks | None" = None

    # What the store saves, whatever the playlist or a sensor has done since.
    chosen_preset: "str | None" = None
    chosen_scene: "str | None" = None
    is_left_on = True
    has_knob = False  # which keeps the brightness by its position
    changes = 0  # a count

    _postponed: "tuple[str, int | None] | None" = None  # a preset and its fade, for the next frame
    _must_skip = False
    _skips = 0  # of presets in a row

    def __init__(self, renderer: "Renderer", fade_ms: int) -> None:
        self.renderer = renderer
        self.master = Master()
        self.fade_ms = fade_ms  # for every change that names none
        self.presets: dict[str, str] = {}  # their scenes
        self.preset_names: list[str] = []  # in order, which a dict does not keep
        self.saved_ids: dict[str, int] = {}  # of those that the store keeps

    def looks_of(self, preset: str) -> "Looks":
        if preset in self.saved_ids:
            return self.stored_looks(self.presets[preset])
        return looks_of(self.presets[preset], self.renderer.segment_names())

    def stored_looks(self, scene: str) -> "Looks":
        """They are checked now, since an effect or a file may have gone since they were saved."""
        from tmled._show.checking import changed_look

        looks = looks_of(scene, self.renderer.segment_names())
        return {name: changed_look({}, look) for name, look in looks.items()}

    def start(
        self,
        looks: "Looks",
        preset: "str | None",
        fade_ms: "int | None",
        keeps_time: bool,
        is_tested: bool,
    ) -> int:
        """Returns the time of its fade. In the dark there is nothing to fade from."""
        if fade_ms is None:
            own = [look["fade_ms"] for look in looks.values() if "fade_ms" in look]
            fade_ms = max(own or [self.fade_ms])
        if self.renderer.overlay:
            self.renderer.overlay.check(looks)
        if self.deferred is None:
            self._load_and_play(looks, fade_ms * self.master.is_lit(), keeps_time, is_tested)
        else:
            self.deferred = looks
        self.preset, self.failure = preset, None
        self._must_skip, self._postponed = False, None
        return fade_ms

    def _load_and_play(
        self, looks: "Looks", fade_ms: int, keeps_time: bool, is_tested: bool
    ) -> None:
        renderer = self.renderer
        if is_tested:  # by someone who may try every effect in turn
            renderer.forget_other_effects(looks)
        for tries_left in (2, 1, 0):
            try:
                for look in looks.values():  # here, since an import further in may lack the stack
                    load_effect(look["effect"])
                renderer.play(looks, fade_ms if tries_left else 0, keeps_time, is_tested)
                break
            except Exception as error:
                if not tries_left:
                    renderer.free_memory()
                    renderer.play(renderer.looks(), 0, True, False)  # the old ones start again
                if not (tries_left and isinstance(error, MemoryError)):
                    raise
            if tries_left == 1:  # the old effects and the new do not fit side by side
                renderer.stop(looks)
            renderer.free_memory()

    def restart_stopped(self) -> None:
        """The effects that have been stopped to free RAM, and that nothing has replaced."""
        idle = [each for each in self.renderer.segments if each.animation is None]
        if looks := {each.name: each.look for each in idle if setting(each.look, "on")}:
            self._load_and_play(looks, 0, False, False)

    def start_or_skip(self, preset: str, fade_ms: "int | None", can_wait: bool = True) -> int:
        """For changes that nobody is watching."""
        try:
            return self.start(self.looks_of(preset), preset, fade_ms, False, False)
        except Exception as error:
            self.preset, self._postponed = preset, None
            # The stack can run out below a button or a sensor. render() has more of it left.
            if can_wait and isinstance(error, RuntimeError):
                self._postponed = preset, fade_ms
            else:
                self.failure, self._must_skip = error, True
                print('tmled: skipped the preset "%s": %r' % (printable(preset), error))
            return self.fade_ms if fade_ms is None else fade_ms

    def choose(self, preset: "str | None", scene: "str | None") -> None:
        """Notes what is to play after a restart. With neither, that is the config's own show."""
        self.chosen_preset, self.chosen_scene = preset, scene
        self._skips = 0
        if self.playlist and preset is not None:
            self.playlist.note_choice(preset)

    def neighbour(self) -> str:
        listed = self.playlist.neighbour(self.direction) if self.playlist else None
        if listed:
            return listed
        order = self.preset_names
        if self.preset is None:
            return order[0 if self.direction > 0 else -1]
        return order[(order.index(self.preset) + self.direction) % len(order)]

    def switch(self, is_on: bool, fade_ms: int) -> None:
        if is_on != self.master.is_on:
            self.master.switch(is_on, fade_ms)
            if is_on and self.playlist:
                self.playlist.note_switched_on()

    def catch_up(self) -> None:
        """So that a fade which is asked for long after the last frame starts now."""
        if self.follows_clock:
            self._advance(ticks_ms())

    def pass_time(self, span_ms: int) -> None:
        self.master.advance(span_ms)
        for segment in self.renderer.segments:
            segment.advance(span_ms)

    def render(self, t_ms: int) -> None:
        self._advance(t_ms)
        if self._postponed is not None:
            self.start_or_skip(self._postponed[0], self._postponed[1], False)
        while True:
            error = self.renderer.render(self.master)
            if error:
                self.failure = error
            elif not self._must_skip:
                break
            self._must_skip = False
            self._skips += 1
            if self.preset is None or self._skips >= len(self.preset_names):
                return
            self.start_or_skip(self.neighbour(), None, False)
        self._skips = 0

    def _advance(self, t_ms: int) -> None:
        span_ms, self.last_ms = between(self.last_ms, t_ms), t_ms
        if self.renderer.overlay and self.renderer.overlay.holds_time():
            self.master.advance(span_ms)
            return
        if self.playlist is not None and self.master.is_on:
            span_ms = self.playlist.advance(span_ms)
        self.pass_time(span_ms)
