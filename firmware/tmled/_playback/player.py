"""Decides what plays, and keeps its time: effects, presets and the playlist."""

from tmled._base.checks import integer, new_name
from tmled._base.limits import MOST_PRESETS
from tmled._base.names import find, match
from tmled._board.clock import between, ticks_ms
from tmled._playback.directions import FORWARD
from tmled._playback.master import Master
from tmled.effects._look import Look, find_effect
from tmled.effects._registry import names

if False:
    from tmled._base.types import Keywords
    from tmled._playback.playlist import Playlist
    from tmled._rendering.renderer import Looks, Renderer


class Player:
    def __init__(self, renderer: "Renderer", fade_ms: int) -> None:
        self.renderer = renderer
        self.master = Master()
        self.fade_ms = fade_ms  # for every change that names none
        self.preset_names: list[str] = []  # in order, which a dict does not keep
        self.preset: str | None = None  # that is playing
        self.chosen: str | None = None  # the last that was asked for, and not by the playlist
        self.failure: Exception | None = None  # why what should be playing is not
        self.is_busy = False  # against the background's timer
        self.is_live = False  # whether `last_ms` is a reading of the board's clock
        self.last_ms = 0
        self._presets: dict[str, Looks] = {}
        self._playlist: Playlist | None = None
        self._direction = FORWARD  # in which a preset that fails is skipped
        self._must_skip = False
        self._skips = 0  # of presets in a row

    def add_preset(
        self, name: str, effect: "str | None", segments: "dict[str, Keywords]", settings: "Keywords"
    ) -> None:
        if effect is None and (settings or not segments):
            raise ValueError('the preset "%s" needs an effect' % (name,))
        looks: Looks = {None: None if effect is None else Look(find_effect(effect), settings)}
        for segment, own in segments.items():
            own = dict(own)
            look = Look(find_effect(own.pop("effect", None)), own)
            looks[self.renderer.find_segment(segment)] = look
        if new_name("a preset's", name) not in self._presets:
            integer("the number of presets", len(self._presets) + 1, 1, MOST_PRESETS)
            self.preset_names.append(name)
        self._presets[name] = looks

    def play(self, name: str, fade_ms: int, segment: "str | None", settings: "Keywords") -> None:
        self._catch_up()
        preset = None if settings or segment is not None else match(name, self.preset_names)
        if preset is not None:
            self._start(self._presets[preset], preset, fade_ms)
            self._note_choice(preset)
            return
        key = None if segment is None else self.renderer.find_segment(segment)
        if self.preset_names and not settings and key is None:  # the error should offer those too
            effect = find("effect or preset", name, names() + self.preset_names)
        else:
            effect = find_effect(name)
        self._start({key: Look(effect, settings)}, None, fade_ms)
        self._playlist = None

    def try_preset(self, name: str) -> None:
        """For changes that nobody is watching: a preset that cannot start is skipped."""
        try:
            self._start(self._presets[name], name, self.fade_ms)
        except Exception as error:
            self.preset, self.failure, self._must_skip = name, error, True
            print('tmled: skipped the preset "%s": %r' % (name, error))

    def choose(self, preset: str) -> None:
        """The same for a preset that was saved or is on a button."""
        self._note_choice(preset)
        self.try_preset(preset)

    def choose_neighbour(self, direction: int) -> None:
        self._catch_up()
        if self.master.is_on and self.preset_names:
            self._direction, self._skips = direction, 0
            self.chosen = self._neighbour()
            self.try_preset(self.chosen)

    def set_playlist(self, playlist: "Playlist | None") -> None:
        if playlist:
            self._catch_up()
            first = playlist.step(FORWARD)
            self._playlist = playlist
            self.try_preset(first)
        else:
            self._playlist = None

    def switch(self, is_on: bool, fade_ms: int) -> None:
        if is_on != self.master.is_on:
            self._catch_up()
            self.master.switch(is_on, fade_ms)

    def render(self, t_ms: int) -> None:
        self._advance(t_ms)
        level = self.master.level()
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
        self.master.advance(span_ms)
        playlist = self._playlist
        if playlist and self.master.is_on:
            if span_ms > playlist.total_ms:
                span_ms %= playlist.total_ms
            while span_ms >= playlist.left_ms:
                span_ms -= playlist.left_ms
                self.renderer.advance(playlist.left_ms)
                self._direction = FORWARD
                self.try_preset(playlist.step(FORWARD))
            playlist.left_ms -= max(span_ms, 0)
        self.renderer.advance(span_ms)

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
        if self._playlist:
            self._playlist.go_to(preset)

    def _neighbour(self) -> str:
        if self._playlist:
            return self._playlist.step(self._direction)
        order = self.preset_names
        if self.preset is None:
            return order[0 if self._direction == FORWARD else -1]
        return order[(order.index(self.preset) + self._direction) % len(order)]

    def _start(self, looks: "Looks", preset: "str | None", fade_ms: int) -> None:
        was_busy = self.is_busy
        try:
            self.is_busy = True
            self.renderer.play(looks, fade_ms)
            self.preset, self.failure, self._must_skip = preset, None, False
        finally:
            self.is_busy = was_busy
