"""Keeps the preset, the brightness and on or off through a power cut."""

import json

from tmled._board.clock import between
from tmled._show.master import FULL_PER_MILLE

if False:
    from tmled._base.types import Keywords
    from tmled._board.store import StateStore
    from tmled._show.player import Player

STATE_VERSION = 1
_REST_MS = 5000  # before a save, so that a turning knob costs the flash one write


class SavedState:
    """It saves only what differs from the config, so that an edit there still takes effect."""

    def __init__(
        self,
        player: "Player",
        store: "StateStore | None",
        usual_per_mille: "int | None",
        keeps_off: bool,
    ) -> None:
        """With no `store` nothing is saved, and with no usual brightness, no brightness."""
        self._player, self._store = player, store
        self._usual_per_mille = usual_per_mille
        self._keeps_off = keeps_off  # else the config says how the show starts
        self._saved = self._state()
        self._changed_ms: int | None = None
        self._note()

    def poll(self, now_ms: int) -> None:
        player = self._player
        if (
            player.chosen is not self._chosen
            or player.master.per_mille != self._per_mille
            or (player.is_left_on != self._is_on and self._keeps_off)
        ):
            self._note()
            self._changed_ms = now_ms
        elif self._changed_ms is not None and between(self._changed_ms, now_ms) >= _REST_MS:
            self.save()

    def save(self) -> None:
        self._changed_ms = None
        try:
            state = self._state()
            if self._store and state != self._saved:
                self._store.save(json.dumps(state).encode())
                self._saved = state
        except (OSError, MemoryError) as error:
            print("tmled: the state could not be saved:", repr(error))

    deinit = save

    def _note(self) -> None:
        player = self._player
        self._chosen, self._per_mille = player.chosen, player.master.per_mille
        self._is_on = player.is_left_on

    def _state(self) -> "Keywords":
        player = self._player
        state: Keywords = {"version": STATE_VERSION, "on": player.is_left_on or not self._keeps_off}
        if player.chosen is not None:
            state["preset"] = player.chosen
        if self._usual_per_mille not in (None, player.master.per_mille):
            state["brightness"] = player.master.per_mille / FULL_PER_MILLE
        return state
