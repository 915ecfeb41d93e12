"""Keeps the preset, the brightness and on or off through a power cut."""

import json

from tmled._base.checks import printable
from tmled._base.names import match
from tmled._board.clock import between
from tmled._board.store import StateStore
from tmled._facade.controller import loop_of

if False:
    from tmled._base.types import Keywords
    from tmled._facade.controller import Controller

_VERSION = 1


class SavedState:
    """It saves only what differs from the config, so that an edit there still takes effect."""

    def __init__(
        self, controller: "Controller", path: str, has_knob: bool, keeps_off: bool
    ) -> None:
        self._keeps_off = keeps_off  # else the config says how the show starts
        self._has_knob = has_knob  # which keeps its own position
        self._controller = controller
        self._loop = loop_of(controller)
        self._player = self._loop.player
        self._store = StateStore(path)
        self._usual_per_mille = self._player.master.per_mille
        self._is_newer = False
        try:
            self._restore(json.loads((self._store.load() or b"{}").decode()))
        except (ValueError, TypeError, AttributeError) as error:
            print("tmled: the saved state is not used: %s" % printable(str(error)))
        self._saved = self._state()
        self._changed_ms: int | None = None
        self._note()

    def poll(self, now_ms: int) -> None:
        player, rest_ms = self._player, self._loop.save_after_ms
        if (
            player.chosen is not self._chosen
            or player.master.per_mille != self._per_mille
            or (player.is_left_on != self._is_on and self._keeps_off)
        ):
            self._note()
            self._changed_ms = now_ms
        elif self._changed_ms is not None and between(self._changed_ms, now_ms) >= rest_ms:
            self.save()

    def save(self) -> None:
        self._changed_ms = None
        try:
            state = self._state()
            if state != self._saved and not self._is_newer:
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
        state: Keywords = {"version": _VERSION, "on": player.is_left_on or not self._keeps_off}
        if player.chosen is not None:
            state["preset"] = player.chosen
        if player.master.per_mille != self._usual_per_mille and not self._has_knob:
            state["brightness"] = self._controller.brightness
        return state

    def _restore(self, state: "Keywords") -> None:
        controller = self._controller
        self._is_newer = state.get("version", 1) > _VERSION
        if self._is_newer:  # and it is left as it is, for that tmled
            raise ValueError("it is of version %s, from a newer tmled" % state["version"])
        if "brightness" in state:
            controller.brightness = state["brightness"]
        preset = match(state.get("preset"), controller.presets)
        if preset is not None:
            self._player.choose(preset)
        if state.get("on") is False and self._keeps_off:
            controller.off(0)
        if state and not (controller.is_on and controller.brightness):
            print("tmled: the show is dark, as it was left; see the saved state")
