"""Starts a show as it was left."""

import json

from tmled._base.checks import printable
from tmled._base.names import match
from tmled._board.store import StateStore
from tmled._facade import loop_of
from tmled._standalone.saved_state import STATE_VERSION, SavedState

if False:
    from tmled._base.types import Keywords
    from tmled._facade import Controller


def restore(controller: "Controller", path: str, has_knob: bool, keeps_off: bool) -> SavedState:
    """Returns what goes on saving. A knob keeps its own position."""
    player, store = loop_of(controller).player, StateStore(path)
    is_newer = False
    usual_per_mille = None if has_knob else player.master.per_mille
    try:
        state = json.loads((store.load() or b"{}").decode())
        is_newer = state.get("version", 1) > STATE_VERSION
        if is_newer:  # and it is left as it is, for that tmled
            raise ValueError("it is of version %s, from a newer tmled" % state["version"])
        _apply(state, controller, keeps_off)
    except (ValueError, TypeError, AttributeError) as error:
        print("tmled: the saved state is not used: %s" % printable(str(error)))
    return SavedState(player, None if is_newer else store, usual_per_mille, keeps_off)


def _apply(state: "Keywords", controller: "Controller", keeps_off: bool) -> None:
    if "brightness" in state:
        controller.brightness = state["brightness"]
    preset = match(state.get("preset"), controller.presets)
    if preset is not None:
        loop_of(controller).player.choose(preset)
    if state.get("on") is False and keeps_off:
        controller.off(0)
    if state and not (controller.is_on and controller.brightness):
        print("tmled: the show is dark, as it was left; see the saved state")
