"""Presets that play one after another."""

from tmled._base.checks import flag, integer, setting_error
from tmled._base.limits import MAX_ROUNDS
from tmled._base.names import find
from tmled._base.runtime import off_heap
from tmled._show.apply import AUTOMATIC, FORWARD, apply

if False:
    from typing import Any

    from tmled._show.player import Player

_NOT_STARTED = -1
_SWITCH_OFF = "off"

_RUNNING = 0
_HELD = 1  # by what was picked by hand
_ENDED = 2
_ENDED_OFF = 3  # and it starts again when the show is switched on


def _checked_ending(then: str, rounds: "int | None", presets: "list[str]") -> str:
    if rounds is None:
        raise setting_error("then", "then is for a playlist that ends; give it a number of rounds")
    return find("preset", then, presets + [_SWITCH_OFF], "then")


class Playlist:
    """It meets player.py's `Sequencer`, which says what the methods do."""

    def __init__(
        self,
        player: "Player",
        entries: "list[list[Any]]",
        shuffle: bool,
        rounds: "int | None",
        then: "str | None",
        keep_choice: bool,
    ) -> None:
        self._player, self.entries = player, entries
        self._round_ms = sum([duration_ms for _, duration_ms in entries])
        self._shuffles = flag("shuffle", shuffle)
        self._keeps_choice = flag("keep_choice", keep_choice)
        self._rounds = None if rounds is None else integer("rounds", rounds, 1, MAX_ROUNDS)
        then = None if then is None else _checked_ending(then, rounds, player.preset_names)
        self._ends_off = then == _SWITCH_OFF and then not in player.preset_names
        self._last_preset = None if self._ends_off else then
        self._status = _ENDED
        self._at = _NOT_STARTED
        self._left_ms = self._rounds_played = 0

    def restart(self) -> str:
        self._at, self._rounds_played = _NOT_STARTED, 0
        self._status = _RUNNING
        return self._move(FORWARD)

    def hold(self) -> None:
        self._status = _HELD if self._status in (_RUNNING, _HELD) else _ENDED

    def resume(self) -> None:
        if self._status != _HELD:
            self._rounds_played = 0
        self._status = _RUNNING

    def is_running(self) -> bool:
        return self._status == _RUNNING

    @off_heap
    def advance(self, span_ms: int) -> int:
        if self._status == _RUNNING and span_ms > self._round_ms:
            span_ms = self._skip_rounds(span_ms)
        while self._status == _RUNNING and span_ms >= self._left_ms:
            span_ms -= self._left_ms
            self._player.pass_time(self._left_ms)
            self._end_entry()
        if self._status == _RUNNING:
            self._left_ms -= max(span_ms, 0)
        return span_ms

    def neighbour(self, direction: int) -> "str | None":
        return self._move(direction) if self._status in (_RUNNING, _HELD) else None

    def note_choice(self, preset: str) -> None:
        """It plays for its entry's whole time, or if it is not listed, for the current entry's."""
        if self._status == _ENDED_OFF:
            self._status = _ENDED
        elif self._status == _RUNNING and self._keeps_choice:
            self._status = _HELD
        if self.entries[self._at][0] != preset:
            for at, entry in enumerate(self.entries):
                if entry[0] == preset:
                    self._at = at
                    break
        self._left_ms = self.entries[self._at][1]

    def note_new_time(self, entry: "list[Any]") -> None:
        self._round_ms = sum([duration_ms for _, duration_ms in self.entries])
        if entry is self.entries[self._at]:
            self._left_ms = entry[1]

    def note_switched_on(self) -> None:
        if self._status == _ENDED_OFF:
            apply(self._player, AUTOMATIC, preset=self.restart())

    def _skip_rounds(self, span_ms: int) -> int:
        """Whole ones, but never the last. Returns what is left of the time."""
        skipped = span_ms // self._round_ms
        if self._rounds:
            skipped = min(skipped, self._rounds - self._rounds_played - 1)
            self._rounds_played += skipped
        return span_ms - skipped * self._round_ms

    def _end_entry(self) -> None:
        player = self._player
        if self._rounds and self._at == len(self.entries) - 1:
            self._rounds_played += 1
        if self._rounds_played != self._rounds:
            player.direction = FORWARD
            apply(player, AUTOMATIC, preset=self._move(FORWARD))
        elif self._ends_off:
            self._status = _ENDED_OFF
            apply(player, AUTOMATIC, on=False)
        else:
            self._status = _ENDED
            apply(player, AUTOMATIC, preset=self._last_preset)

    def _move(self, direction: int) -> str:
        """On or back by one. Returns the preset there."""
        count = len(self.entries)
        if self._shuffles and direction == FORWARD and self._at in (_NOT_STARTED, count - 1):
            self._reorder()
        self._at = (self._at + direction) % count
        name, self._left_ms = self.entries[self._at]
        return name

    def _reorder(self) -> None:
        """Each round plays every entry once, and never starts with the one that ended the last."""
        from random import randrange

        entries, last = self.entries, self.entries[-1]
        for at in range(len(entries) - 1, 0, -1):
            other = randrange(at + 1)
            entries[at], entries[other] = entries[other], entries[at]
        if entries[0] is last and self._at != _NOT_STARTED:
            entries.reverse()
