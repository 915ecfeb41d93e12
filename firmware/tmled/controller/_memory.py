"""Keeps the preset, the brightness and on or off through a power cut."""

import json

from tmled._board.clock import between
from tmled._board.hardware import StateStore
from tmled._names import match

if False:
    from typing import Any

    from tmled.controller._controller import Controller

VERSION = 1


class Memory:
    """It saves only what differs from the config, so that an edit there still takes effect."""

    save_after_ms = 5000  # of rest, so that a turning knob costs the flash one write

    def __init__(self, controller: "Controller", path: str, has_knob: bool) -> None:
        self._has_knob = has_knob  # which keeps its own position
        self._controller = controller
        self._store = StateStore(path)
        self._usual_per_mille = controller._per_mille
        self._is_newer = False
        try:
            self._restore(json.loads((self._store.load() or b"{}").decode()))
        except (ValueError, TypeError, AttributeError) as error:
            print("tmled: the saved state is not used: %s" % error)
        self._saved = self._state()
        self._changed_ms: int | None = None
        self._note()

    def poll(self, now_ms: int) -> None:
        controller = self._controller
        if (
            controller._chosen is not self._chosen
            or controller._per_mille != self._per_mille
            or controller._is_on != self._is_on
        ):
            self._note()
            self._changed_ms = now_ms
        elif (
            self._changed_ms is not None and between(self._changed_ms, now_ms) >= self.save_after_ms
        ):
            self.save()

    def save(self) -> None:
        self._changed_ms = None
        state = self._state()
        if state != self._saved and not self._is_newer:
            try:
                self._store.save(json.dumps(state).encode())
                self._saved = state
            except (OSError, MemoryError) as error:
                print("tmled: the state could not be saved: %r" % error)

    deinit = save

    def _note(self) -> None:
        controller = self._controller
        self._chosen, self._per_mille = controller._chosen, controller._per_mille
        self._is_on = controller._is_on

    def _state(self) -> "dict[str, Any]":
        controller = self._controller
        state: dict[str, Any] = {"version": VERSION, "on": controller._is_on}
        if controller._chosen is not None:
            state["preset"] = controller._chosen
        if controller._per_mille != self._usual_per_mille and not self._has_knob:
            state["brightness"] = controller.brightness
        return state

    def _restore(self, state: "dict[str, Any]") -> None:
        controller = self._controller
        self._is_newer = state.get("version", 1) > VERSION
        if self._is_newer:  # and it is left as it is, for that tmled
            raise ValueError("it is of version %s, from a newer tmled" % state["version"])
        if "brightness" in state:
            controller.brightness = state["brightness"]
        preset = match(state.get("preset"), controller.presets)
        if preset is not None:
            controller._resume(preset)
        if state.get("on") is False:
            controller.off(0)
        if not controller._level() and state:
            print("tmled: the show is dark, as it was left; see the saved state")
