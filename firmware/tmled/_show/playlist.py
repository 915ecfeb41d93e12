"""Presets that take turns."""

from tmled._base.checks import flag, integer, number
from tmled._base.limits import MAX_PLAYLIST_ENTRIES, MAX_ROUNDS, MAX_TURN_S, MIN_TURN_S
from tmled._base.names import find
from tmled._base.runtime import off_heap
from tmled._show.directions import FORWARD
from tmled._show.player import Player

_NOT_STARTED = -1
_SWITCH_OFF = "off"

_RUNNING = 0
_HELD = 1  # by what was picked by hand
_ENDED = 2
_ENDED_OFF = 3  # and it starts again when the show is switched on


def checked_turns(entries: object, usual_s: float, presets: "list[str]") -> "list[tuple[str, int]]":
    """Each entry's preset, and its time in ms."""
    if not isinstance(entries, (list, tuple)):
        raise TypeError("a playlist is a list of presets, got %r" % (entries,))
    integer("the length of a playlist", len(entries), 1, MAX_PLAYLIST_ENTRIES)
    turns = []
    for entry in entries:
        is_pair = isinstance(entry, (list, tuple)) and len(entry) == 2
        name, seconds = entry if is_pair else (entry, usual_s)
        duration_ms = round(1000 * number("duration_s", seconds, MIN_TURN_S, MAX_TURN_S))
        turns.append((find("preset", name, presets), duration_ms))
    return turns


def checked_ending(then: str, rounds: "int | None", presets: "list[str]") -> str:
    if rounds is None:
        raise ValueError("then is for a playlist that ends; give it a number of rounds")
    return find("preset", then, presets + [_SWITCH_OFF])


class Playlist:
    """It meets player.py's `Schedule`, which says what the methods do."""

    def __init__(
        self,
        player: Player,
        turns: "list[tuple[str, int]]",
        shuffle: bool,
        rounds: "int | None",
        then: "str | None",
        keep_choice: bool,
    ) -> None:
        self._player, self.turns = player, turns
        self._round_ms = sum([duration_ms for _, duration_ms in turns])
        self._shuffles = flag("shuffle", shuffle)
        self._keeps_choice = flag("keep_choice", keep_choice)
        self._rounds = None if rounds is None else integer("rounds", rounds, 1, MAX_ROUNDS)
        then = None if then is None else checked_ending(then, rounds, player.preset_names)
        self._ends_off = then == _SWITCH_OFF and then not in player.preset_names
        self._last_preset = None if self._ends_off else then
        self._status = _ENDED
        self._at = _NOT_STARTED
        self._turn_left_ms = self._rounds_played = 0

    def restart(self) -> None:
        self._status = _ENDED  # while the others change, in case the background looks
        self._at, self._rounds_played = _NOT_STARTED, 0
        self._player.try_preset(self._move(FORWARD))
        self._status = _RUNNING

    def hold(self) -> None:
        self._status = _HELD if self._status in (_RUNNING, _HELD) else _ENDED

    def is_running(self) -> bool:
        return self._status == _RUNNING

    @off_heap
    def advance(self, span_ms: int) -> int:
        if self._status == _RUNNING and span_ms > self._round_ms:
            span_ms = self._skip_rounds(span_ms)
        while self._status == _RUNNING and span_ms >= self._turn_left_ms:
            span_ms -= self._turn_left_ms
            self._player.pass_time(self._turn_left_ms)
            self._end_turn()
        if self._status == _RUNNING:
            self._turn_left_ms -= max(span_ms, 0)
        return span_ms

    def neighbour(self, direction: int) -> "str | None":
        return self._move(direction) if self._status in (_RUNNING, _HELD) else None

    def note_choice(self, preset: str) -> None:
        """It gets a full turn. One that is not listed gets that of the current entry."""
        if self._status == _ENDED_OFF:
            self._status = _ENDED
        elif self._status == _RUNNING and self._keeps_choice:
            self._status = _HELD
        if self.turns[self._at][0] != preset:
            for at, turn in enumerate(self.turns):
                if turn[0] == preset:
                    self._at = at
                    break
        self._turn_left_ms = self.turns[self._at][1]

    def note_switched_on(self) -> None:
        if self._status == _ENDED_OFF:
            self.restart()

    def _skip_rounds(self, span_ms: int) -> int:
        """Whole ones, but never the last. Returns what is left of the time."""
        skipped = span_ms // self._round_ms
        if self._rounds:
            skipped = min(skipped, self._rounds - self._rounds_played - 1)
            self._rounds_played += skipped
        return span_ms - skipped * self._round_ms

    def _end_turn(self) -> None:
        player = self._player
        if self._rounds and self._at == len(self.turns) - 1:
            self._rounds_played += 1
        if self._rounds_played != self._rounds:
            player.direction = FORWARD
            player.try_preset(self._move(FORWARD))
        elif self._ends_off:
            self._status = _ENDED_OFF
            player.master.switch(False, player.fade_ms)
        else:
            self._status = _ENDED
            if self._last_preset:
                player.try_preset(self._last_preset)

    def _move(self, direction: int) -> str:
        """On or back by one. Returns the preset there."""
        count = len(self.turns)
        if self._shuffles and direction == FORWARD and self._at in (_NOT_STARTED, count - 1):
            self._reorder()
        self._at = (self._at + direction) % count
        name, self._turn_left_ms = self.turns[self._at]
        return name

    def _reorder(self) -> None:
        """Each round plays every entry once, and never starts with the one that ended the last."""
        from random import randrange

        turns, last = self.turns, self.turns[-1]
        for at in range(len(turns) - 1, 0, -1):
            other = randrange(at + 1)
            turns[at], turns[other] = turns[other], turns[at]
        if turns[0] is last and self._at != _NOT_STARTED:
            turns.reverse()
