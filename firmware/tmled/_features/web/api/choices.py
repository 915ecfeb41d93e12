"""What a request wants to play: a preset, the next one, the playlist, or looks of its own."""

from tmled._base.checks import flag, setting_error
from tmled._features.web.api.state import NO_ID, PLAYLIST_ID, preset_ids
from tmled._features.web.api.values import picked, preset_with, whole
from tmled._show.apply import FORWARD, HOLD, RESTART

if False:
    from tmled._base.types import Keywords, Looks
    from tmled._show.player import Player


def choice_of(
    player: "Player", request: "Keywords", looks: "Looks", on: "bool | None"
) -> "Keywords":
    """As arguments for apply(). `looks` and `on` are those that the request asks for."""
    if request.get("playlist", {}) != {}:
        raise ValueError("a playlist comes from the config; {} holds it, and ps 250 starts it")
    playlist = HOLD if "playlist" in request else 0
    present = player.renderer.looks()
    changed = {name: look for name, look in looks.items() if look != present[name]}
    names_preset = request.get("ps", NO_ID) != NO_ID
    if flag("np", request.get("np", False)):
        if changed or names_preset:
            raise ValueError("send np without ps and seg")
        if not (player.preset_names and (player.master.is_on or on)):
            raise setting_error("np", 'np needs presets, and the light on; add "on": true')
        return {"step": FORWARD, "playlist": playlist}
    if "pl" in request:
        from tmled._features.web.api.reposting import reposted_choice

        return reposted_choice(player, request, changed)
    if names_preset:
        preset = _preset_of(player, request["ps"])
        return {"preset": preset, "playlist": HOLD if preset else playlist or RESTART}
    hurried = [name for name in looks if name not in changed]
    return {"looks": changed, "keeps_time": True, "hurried": hurried, "playlist": playlist}


def _preset_of(player: "Player", typed: object) -> "str | None":
    """None for the playlist."""
    ids = preset_ids(player)
    if isinstance(typed, str) and ids and not typed.encode().isdigit():
        typed = picked("ps", typed, ids.get(player.preset or "", NO_ID), sorted(ids.values()))
    preset_id = whole("ps", typed, NO_ID, PLAYLIST_ID)
    return None if preset_id == PLAYLIST_ID and player.playlist else preset_with(player, preset_id)
