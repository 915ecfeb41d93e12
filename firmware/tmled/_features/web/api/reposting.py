"""What is to play for a state that the board has reported. A client may have edited it."""

from tmled._base.checks import setting_error
from tmled._features.web.api.state import NO_ID, PLAYLIST_ID, preset_ids
from tmled._features.web.api.values import preset_with, whole
from tmled._show.apply import HOLD, RESUME

if False:
    from tmled._base.types import Keywords, Looks
    from tmled._show.player import Player


def reposted_choice(player: "Player", request: "Keywords", changed: "Looks") -> "Keywords":
    """As arguments for apply(). `changed` has those of its looks that are new."""
    must_run = _id_in(request, "pl") != NO_ID
    if must_run and not player.playlist:
        raise setting_error("pl", "this board has no playlist; set pl to -1")
    is_running = bool(player.playlist and player.playlist.is_running())
    playlist = 0 if must_run == is_running else RESUME if must_run else HOLD
    preset_id = _id_in(request, "ps")
    is_outlasted = "seg" in request and preset_id not in preset_ids(player).values()
    if preset_id != NO_ID and not is_outlasted:
        preset, looks = preset_with(player, preset_id), player.renderer.looks()
        looks.update(changed)
        # With new looks, the preset counts only while it still has those.
        if looks == player.looks_of(preset) if changed else preset != player.preset:
            return {"preset": preset, "playlist": RESUME if must_run else HOLD}
    return {"looks": changed, "keeps_time": True, "playlist": HOLD if changed else playlist}


def _id_in(request: "Keywords", key: str) -> int:
    """A state that was reported while the show was off has it under "standby"."""
    standby = request.get("standby", {})
    if not isinstance(standby, dict):
        raise setting_error("standby", "standby is an object, got %r" % (standby,))
    typed = request.get(key, NO_ID)
    return whole(key, standby.get(key, NO_ID) if typed == NO_ID else typed, NO_ID, PLAYLIST_ID)
