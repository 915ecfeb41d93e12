"""What a request to change the state means. All of it is checked before any of it is done."""

from tmled._base.checks import flag, number, setting_error
from tmled._base.limits import MAX_FADE_MS
from tmled._base.loader import PRESET_EDITING, unload
from tmled._features.web.api.choices import choice_of
from tmled._features.web.api.colors import FULL_BYTE
from tmled._features.web.api.state import (
    NO_ID,
    TIME_UNIT_MS,
    brightness_step,
)
from tmled._features.web.api.values import picked, switched, whole
from tmled._show.rendering.levels import FULL_PER_MILLE
from tmled._show.store.store import store_of

if False:
    from typing import Any

    from tmled._base.types import Keywords
    from tmled._show.loop import Loop
    from tmled._show.player import Player

_EDITS = ("psave", "pren", "pdel", "schedule")
_CHOICES = ("ps", "pl", "np", "playlist", "seg")
_MASTER_KEYS = ("on", "bri", "brightness", "tt", "transition", "nl")
_KEYS = _CHOICES + _MASTER_KEYS + ("time", "lor", "live", "rb", "v")
_MAX_OVERRIDE = 2


def read_change(loop: "Loop", request: "Keywords", folder: str) -> "tuple[Keywords, Keywords]":
    """The arguments for apply(), and the checked keys that are not for the show.

    It carries out an edit of the presets itself, and sets the time.
    """
    player, looks = loop.player, {}
    keys = [key for key in _EDITS + _CHOICES if key in request]
    edit = keys[0] if keys and keys[0] in _EDITS else None
    known = _KEYS + (_EDITS + ("n", "tag") if edit else ("standby",) * ("pl" in request))
    if [key for key in request if key not in known]:
        from tmled._features.web.api.unsupported import refuse_others_in_state

        refuse_others_in_state(request, known)
    if "seg" in request:
        from tmled._features.web.api.segment_changes import wanted_looks

        looks = wanted_looks(loop, request["seg"], folder)
    change, others = _master_change(request, player), _others(request, loop)
    if not edit:
        change.update(choice_of(player, request, looks, change.get("on")))
    elif len(keys) > 1:
        raise ValueError("send %s one at a time" % " and ".join(keys))
    if "nl" in request:
        from tmled._features.web.api.nightlight import nightlight_change

        others["nl"] = nightlight_change(loop, request["nl"], change.get("on", player.master.is_on))
    if "time" in request:
        _schedule_of(loop, "time").api().take_time(request["time"])
    if edit == "schedule":  # whose code needs the RAM of this
        others["schedule"] = _schedule_of(loop, edit)
    elif edit:
        _edit_once(loop, edit, request)
    return change, others


def _schedule_of(loop: "Loop", key: str) -> "Any":
    if schedule := loop.find("schedule"):
        return schedule
    raise setting_error(key, 'this board keeps no time; add "timezone" to its config')


def _edit_once(loop: "Loop", key: str, request: "Keywords") -> None:
    """A request that runs out of RAM is tried again, unless its edit is on the flash by then."""
    store = store_of(loop)
    edits_before = store.preset_edits
    try:
        from tmled._features.web.api.editing import edit_presets

        edit_presets(loop, key, request)
    except MemoryError:
        if store.preset_edits == edits_before:
            raise
    finally:
        unload(PRESET_EDITING)


def _master_change(request: "Keywords", player: "Player") -> "Keywords":
    """Its switch, its brightness and its fades."""
    master, is_state = player.master, "pl" in request
    change: Keywords = {"on": True} if request.get("ps", NO_ID) != NO_ID else {}
    if "on" in request:
        change["on"] = switched("on", request["on"], master.is_on)
    if "bri" in request or "brightness" in request:
        per_mille = _per_mille(request, master.brightness.goal)
        change["on"] = per_mille is not None and change.get("on", True)
        if not (is_state and per_mille == master.brightness.goal):
            change["per_mille"] = per_mille
    if is_state and change.get("on") == master.is_on:
        del change["on"]
    if "transition" in request:
        default_ms = _fade_ms(request, "transition")
        if default_ms != TIME_UNIT_MS * round(player.fade_ms / TIME_UNIT_MS):
            change["fade_ms"] = change["default_fade_ms"] = default_ms
    if "tt" in request:
        change["fade_ms"] = _fade_ms(request, "tt")
    return change


def _fade_ms(request: "Keywords", key: str) -> int:
    return TIME_UNIT_MS * whole(key, request[key], 0, MAX_FADE_MS // TIME_UNIT_MS)


def _per_mille(request: "Keywords", present: int) -> "int | None":
    """None for a "bri" of 0. "brightness" is the finer, and counts unless "bri" has been edited."""
    exact, present_step = present, brightness_step(present)
    if "brightness" in request:
        exact = round(FULL_PER_MILLE * number("brightness", request["brightness"], 0, 1))
    step = picked("bri", request.get("bri", present_step), present_step, range(FULL_BYTE + 1))
    if step in (present_step, brightness_step(exact)) and (exact or "brightness" in request):
        return exact
    return round(step * FULL_PER_MILLE / FULL_BYTE) or None


def _others(request: "Keywords", loop: "Loop") -> "Keywords":
    others: Keywords = {
        key: flag(key, request[key]) for key in ("v", "rb", "live") if key in request
    }
    if "lor" in request:
        others["lor"] = whole("lor", request["lor"], 0, _MAX_OVERRIDE)
    for key in ("live", "lor"):
        if others.get(key) and not loop.find("live"):
            raise setting_error(key, 'this board takes no live pixels; add "live" to its config')
    return others
