"""What is playing: effects, presets, the playlist, and the master level."""

from tmled._board.clock import between, ticks_ms
from tmled._check import flag, integer, number
from tmled._names import match
from tmled.controller._look import Look
from tmled.controller._stage import Stage, checked_name

if False:
    from typing import Any

    from tmled.controller._layout import Matrix
    from tmled.controller._look import Layer
    from tmled.controller._playlist import Playlist

MOST_PRESETS = 64
LONGEST_FADE_MS = 600_000
MOST_POWER_MA = 500_000


class Show:
    """The half of a controller that needs no hardware but its strips."""

    _playlist: "Playlist | None" = None
    _preset: "str | None" = None
    _chosen: "str | None" = None  # the last preset that was asked for, and not by the playlist
    _direction = 1
    _failures = 0  # presets in a row whose first frame failed
    _has_failed = False
    _is_on = True
    _switch_ms = _switch_left_ms = _switched_from = 0  # of the fade after on() or off()
    _last_ms = 0
    _is_live = False  # whether that is a reading of the board's clock
    _is_busy = False  # against the background's timer

    def __init__(
        self,
        strip: "Any",
        *,
        brightness: float = 1.0,
        gamma: "float | None" = None,
        fade_ms: int = 0,
        extract_white: bool = False,
        power_limit_ma: "float | None" = None,
        supply_v: "float | None" = None,
    ) -> None:
        """`strip` is a strip, a Parallel or a TM1908Bank, or a list of them."""
        self._stage = Stage(strip)
        self._presets: dict[str, dict[Any, Look | None]] = {}
        self._preset_names: list[str] = []  # in order, which a dict does not keep
        self._fade_ms = integer("fade_ms", fade_ms, 0, LONGEST_FADE_MS)
        self._extract_white = flag("extract_white", extract_white)
        self._supply_v = None if supply_v is None else number("supply_v", supply_v, 3, 48)
        self.brightness = brightness
        self.power_limit_ma = power_limit_ma
        if gamma is not None:
            for outlet in self._stage.outlets:
                outlet.set_gamma(number("gamma", gamma, 0.1, 5))

    @property
    def brightness(self) -> float:
        """0 to 1, on top of each strip's own."""
        return self._per_mille / 1000

    @brightness.setter
    def brightness(self, value: float) -> None:
        self._per_mille = round(1000 * number("brightness", value, 0, 1))

    @property
    def power_limit_ma(self) -> "float | None":
        """The most that all strips together may draw, or None."""
        return self._power_limit_ma

    @power_limit_ma.setter
    def power_limit_ma(self, value: "float | None") -> None:
        outlets = self._stage.outlets
        made: Any = [None] * len(outlets)
        if value is not None:
            from tmled.controller._power import budgets

            made = budgets(
                outlets, number("power_limit_ma", value, 1, MOST_POWER_MA), self._supply_v
            )
        for outlet, budget in zip(outlets, made):
            outlet.budget = budget
        self._power_limit_ma = value

    @property
    def is_on(self) -> bool:
        return self._is_on

    @property
    def preset(self) -> "str | None":
        """The preset that is playing, if it is one."""
        return self._preset

    @property
    def presets(self) -> "list[str]":
        """The presets' names, in the order in which they were added."""
        return self._preset_names[:]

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
        matrix: "Matrix | None" = None,
    ) -> None:
        """Names the pixels from `start` up to but not including `stop`."""
        self._stage.add_segment(name, strip, start, stop, (reverse, mirror, group, matrix))

    def add_preset(
        self,
        name: str,
        effect: "str | None" = None,
        *,
        segments: "dict[str, dict[str, Any]] | None" = None,
        **settings: "Any",
    ) -> None:
        """`segments` has settings, with an "effect", for those that do not play `effect`."""
        if effect is None and (settings or not segments):
            raise ValueError('the preset "%s" needs an effect' % (name,))
        looks = {None: None if effect is None else Look(effect, settings)}
        for segment, own in (segments or {}).items():
            own = dict(own)
            looks[self._stage.find(segment)] = Look(own.pop("effect", None), own)  # type: ignore[index]
        if checked_name("preset", name) not in self._presets:
            integer("the number of presets", len(self._presets) + 1, 1, MOST_PRESETS)
            self._preset_names.append(name)
        self._presets[name] = looks

    def play(
        self,
        name: str,
        fade_ms: "int | None" = None,
        *,
        segment: "str | None" = None,
        **settings: "Any",
    ) -> None:
        """Starts a preset or an effect, and switches on. An effect ends the playlist."""
        fade_ms = self._checked_fade(fade_ms)
        self._catch_up()
        preset = None if settings or segment is not None else match(name, self._preset_names)
        if preset is not None:
            self._start(self._presets[preset], preset, fade_ms)
            self._chosen = preset
            if self._playlist:
                self._playlist.go_to(preset)
        else:
            key = None if segment is None else self._stage.find(segment)
            self._start({key: self._look(name, settings)}, None, fade_ms)
            self._playlist = None
        self._failures = 0
        self.on(fade_ms)

    def playlist(self, entries: "Any", duration_s: float = 60, *, shuffle: bool = False) -> None:
        """Plays presets in turn. An entry is a name, or a name and its seconds. None ends it."""
        if entries is None:
            self._playlist = None
        else:
            from tmled.controller._playlist import Playlist

            playlist = Playlist(entries, duration_s, shuffle, self._preset_names)
            self._catch_up()
            name = playlist.step(1)
            self._playlist = playlist
            self._try_preset(name)

    def next(self) -> None:
        """Goes to the next preset, of the playlist if there is one. If off, it only switches on."""
        self._choose(1)

    def previous(self) -> None:
        self._choose(-1)

    def on(self, fade_ms: "int | None" = None) -> None:
        self._switch(True, fade_ms)

    def off(self, fade_ms: "int | None" = None) -> None:
        """Sends black. The line goes on refreshing, so that the chips start no demo."""
        self._switch(False, fade_ms)

    def toggle(self) -> None:
        self._switch(not self._is_on, None)

    def brighter(self) -> None:
        self._per_mille = min(max(self._per_mille * 3 // 2, 20), 1000)

    def dimmer(self) -> None:
        """Stops short of black, which would look like a fault."""
        self._per_mille = max(self._per_mille * 2 // 3, min(self._per_mille, 20))

    def render(self, t_ms: int) -> None:
        """Draws the frame for that time into the pixels, without sending it."""
        if type(t_ms) is not int:
            raise TypeError("t_ms is a whole number, got %r" % (t_ms,))
        self._is_live = False
        self._render(t_ms)

    def _render(self, t_ms: int) -> None:
        self._advance(t_ms)
        level = self._level()
        self._stage.render(level, self._extract_white)
        while self._has_failed:
            self._has_failed = False
            self._failures += 1
            if self._preset is None or self._failures >= len(self._preset_names):
                return
            self._try_preset(self._neighbour(self._direction))
            self._stage.render(level, self._extract_white)
        self._failures = 0

    def _level(self) -> int:
        """In 256ths."""
        return (self._per_mille * 256 + 500) // 1000 * self._switch_level() >> 8

    def _switch_level(self) -> int:
        goal = 256 if self._is_on else 0
        if not self._switch_left_ms:
            return goal
        return goal + (self._switched_from - goal) * self._switch_left_ms // self._switch_ms

    def _advance(self, t_ms: int) -> None:
        span_ms, self._last_ms = between(self._last_ms, t_ms), t_ms
        if self._switch_left_ms:
            self._switch_left_ms = min(max(self._switch_left_ms - span_ms, 0), self._switch_ms)
        playlist = self._playlist
        if playlist and self._is_on:
            if span_ms > playlist.total_ms:
                span_ms %= playlist.total_ms
            while span_ms >= playlist.left_ms:
                span_ms -= playlist.left_ms
                self._stage.advance(playlist.left_ms)
                self._direction = 1
                self._try_preset(playlist.step(1))
            playlist.left_ms -= max(span_ms, 0)
        self._stage.advance(span_ms)

    def _catch_up(self) -> None:
        """So that a fade which is asked for long after the last tick() starts now."""
        if self._is_live and not self._is_busy:
            try:
                self._is_busy = True
                self._advance(ticks_ms())
            finally:
                self._is_busy = False

    def _switch(self, is_on: bool, fade_ms: "int | None") -> None:
        fade_ms = self._checked_fade(fade_ms)
        if is_on != self._is_on:
            self._catch_up()
            self._switched_from = self._switch_level()
            self._switch_left_ms = 0  # while the others change, in case the timer looks
            self._switch_ms = fade_ms
            self._is_on, self._switch_left_ms = is_on, fade_ms

    def _checked_fade(self, fade_ms: "int | None") -> int:
        return self._fade_ms if fade_ms is None else integer("fade_ms", fade_ms, 0, LONGEST_FADE_MS)

    def _look(self, name: str, settings: "dict[str, Any]") -> Look:
        if self._preset_names and not settings:
            from tmled._names import find
            from tmled.effects import names

            find("effect or preset", name, names() + self._preset_names)
        return Look(name, settings)

    def _choose(self, direction: int) -> None:
        self._catch_up()
        if self._is_on and self._preset_names:
            self._direction, self._failures = direction, 0
            self._chosen = self._neighbour(direction)
            self._try_preset(self._chosen)
        self.on()

    def _resume(self, preset: str) -> None:
        """As play(), for a preset that was saved or is on a button, and is skipped if it fails."""
        self._chosen, self._has_failed = preset, False
        if self._playlist:
            self._playlist.go_to(preset)
        self._try_preset(preset)

    def _neighbour(self, direction: int) -> str:
        if self._playlist:
            return self._playlist.step(direction)
        names = self._preset_names
        if self._preset is None:
            return names[min(direction, 0)]
        return names[(names.index(self._preset) + direction) % len(names)]

    def _try_preset(self, name: str) -> None:
        """For changes that nobody is watching: a preset that cannot start is skipped."""
        try:
            self._start(self._presets[name], name, self._fade_ms)
        except Exception as error:
            self._preset, self._has_failed = name, True
            print('tmled: skipped the preset "%s": %r' % (name, error))

    def _start(self, looks: "dict[Any, Look | None]", preset: "str | None", fade_ms: int) -> None:
        was_busy = self._is_busy
        try:
            self._is_busy = True
            self._stage.play(looks, fade_ms, self._report)
            self._preset = preset
        finally:
            self._is_busy = was_busy

    def _report(self, layer: "Layer", error: Exception) -> None:
        print('tmled: skipped the effect "%s": %r' % (layer.look.effect, error))
        if any(segment.layer is layer for segment in self._stage.segments):
            self._has_failed = True
