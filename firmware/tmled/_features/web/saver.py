"""Decides when to save, so that no client can wear out the flash or put a save off for ever."""

from tmled._board.clock import between

if False:
    from tmled._features.web.shelf import Shelf
    from tmled._show.player import Player
    from tmled._show.types import Saveable

_REST_MS = 5000
_MAX_DELAY_MS = 30_000
_MAX_QUICK_SAVES = 100  # in a row
_REGAIN_MS = 600_000  # one of those
_SLOW_DELAY_MS = 300_000


class Saver:
    state: "Saveable | None" = None  # a config's saved state, which a client can change too

    def __init__(self, player: "Player", shelf: "Shelf") -> None:
        self._player, self._shelf = player, shelf
        self._quick_saves, self._regained_ms = _MAX_QUICK_SAVES, 0
        self._unsaved_since_ms: int | None = None
        self._changed_ms = self._saved_edits = 0
        self._note()

    def poll(self, now_ms: int) -> None:
        if not 0 <= between(self._regained_ms, now_ms) < _REGAIN_MS:
            self._regained_ms = now_ms
            self._quick_saves = min(self._quick_saves + 1, _MAX_QUICK_SAVES)
        if self._has_changed():
            self._note()
            self._changed_ms = now_ms
            if self._unsaved_since_ms is None:
                self._unsaved_since_ms = now_ms
        if self._unsaved_since_ms is not None and self._is_due(self._unsaved_since_ms, now_ms):
            self._quick_saves = max(self._quick_saves - 1, 0)
            self._unsaved_since_ms = self._changed_ms = now_ms  # to try again, if this fails
            self.save()

    def save(self) -> None:
        if self._shelf.save():
            self._unsaved_since_ms, self._saved_edits = None, self._shelf.edits
        if self.state:
            self.state.save()

    def _has_changed(self) -> bool:
        player = self._player
        return (
            self._shelf.changes != self._changes
            or player.master.per_mille != self._per_mille
            or player.is_left_on != self._is_on
        )

    def _note(self) -> None:
        self._changes, self._per_mille = self._shelf.changes, self._player.master.per_mille
        self._is_on = self._player.is_left_on

    def _is_due(self, since_ms: int, now_ms: int) -> bool:
        unsaved_ms = between(since_ms, now_ms)
        if not self._quick_saves:
            return unsaved_ms >= _SLOW_DELAY_MS
        if self._shelf.edits != self._saved_edits:  # a preset is worth more than a look
            return unsaved_ms >= _REST_MS
        return unsaved_ms >= _MAX_DELAY_MS or between(self._changed_ms, now_ms) >= _REST_MS
