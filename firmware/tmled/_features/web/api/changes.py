"""What a request to change the state means. All of it is checked before any of it is done."""

from tmled._base.checks import flag
from tmled._base.json_strict import parse_json
from tmled._base.limits import MAX_FADE_MS
from tmled._base.loader import PRESET_EDITING, unload
from tmled._features.web.api.segment_changes import changed_looks, switched, whole
from tmled._features.web.api.state import FULL_BYTE, NO_ID, PLAYLIST_ID, TIME_UNIT_MS, preset_ids
from tmled._show.apply import FORWARD, HOLD, RESTART
from tmled._show.rendering.levels import FULL_PER_MILLE
from tmled._show.store.store import store_of

if False:
    from tmled._base.types import Keywords
    from tmled._show.loop import Loop
    from tmled._show.player import Player
    from tmled._show.store.store import Store

_MAX_VALUES = 400  # in a request: each may take 50 bytes of RAM, for three of text
_EDITS = ("psave", "pren", "pdel")
_CHOICES = ("ps", "np", "playlist", "seg")


def read_change(loop: "Loop", body: bytes, folder: str) -> "tuple[Keywords, bool]":
    """The arguments for apply(), and whether the answer is to have the new state.

    It carries out an edit of the presets itself. Unknown keys are ignored, as WLED ignores them.
    """
    player, request = loop.player, parse_json(body, _MAX_VALUES)
    change = _power_change(request, player.master.is_on)
    default_ms = change["default_fade_ms"] = _fade_ms(request, "transition", None)
    change["fade_ms"] = _fade_ms(request, "tt", default_ms)
    keys = [key for key in _EDITS + _CHOICES if key in request]
    if keys and keys[0] in _EDITS:
        if len(keys) > 1:
            raise ValueError("send %s one at a time" % " and ".join(keys))
        try:
            _edit_presets(store_of(loop), keys[0], request)
        finally:
            unload(PRESET_EDITING)
    else:
        change.update(_choice(player, request, folder))
    return change, bool(request.get("v"))


def _fade_ms(request: "Keywords", key: str, otherwise_ms: "int | None") -> "int | None":
    if key not in request:
        return otherwise_ms
    return TIME_UNIT_MS * whole(key, request[key], 0, MAX_FADE_MS // TIME_UNIT_MS)


def _power_change(request: "Keywords", is_on: bool) -> "Keywords":
    change: Keywords = {"on": True} if request.get("ps", NO_ID) != NO_ID else {}
    if "on" in request:
        change["on"] = switched(request["on"], is_on)
    if "bri" in request:
        brightness = whole("bri", request["bri"], 0, FULL_BYTE)
        if brightness:
            change["per_mille"] = round(brightness * FULL_PER_MILLE / FULL_BYTE)
        change["on"] = brightness > 0 and change.get("on", True)
    return change


def _choice(player: "Player", request: "Keywords", folder: str) -> "Keywords":
    """What is to play."""
    if request.get("playlist", {}) != {}:
        raise ValueError("a playlist comes from the config; {} holds it, and ps 250 starts it")
    playlist = HOLD if "playlist" in request else 0
    preset_id = whole("ps", request.get("ps", NO_ID), NO_ID, PLAYLIST_ID)
    looks = changed_looks(player.renderer, request["seg"], folder) if "seg" in request else None
    if preset_id == PLAYLIST_ID and player.playlist:
        return {"playlist": playlist or RESTART}
    for name, each in preset_ids(player).items() if preset_id != NO_ID else ():
        if each == preset_id:
            return {"preset": name, "playlist": HOLD}
    if preset_id != NO_ID:
        raise ValueError("there is no preset %d; /presets.json lists them" % preset_id)
    if flag("np", request.get("np", False)):
        return {"step": FORWARD, "playlist": playlist}
    return {"looks": looks, "keeps_time": True, "playlist": playlist}


def _edit_presets(store: "Store", key: str, request: "Keywords") -> None:
    from tmled._show.store.presets_editing import delete_preset, rename_preset, save_preset

    preset_id = whole(key, request[key], 0, PLAYLIST_ID)
    if key == "pdel":
        delete_preset(store, preset_id)
    else:
        (save_preset if key == "psave" else rename_preset)(store, preset_id, request.get("n"))
