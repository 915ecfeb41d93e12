"""What is to play for a state that the board has reported. A client may have edited it."""

from tmled._base.checks import setting_error
from tmled._features.web.api.state import NO_ID, PLAYLIST_ID, preset_ids
from tmled._features.web.api.values import whole
from tmled._show.apply import HOLD, RESUME

if False:
    from tmled._base.types import Keywords, Looks
    from tmled._show.player import Player


def reposted_choice(
    player: "Player", request: "Keywords", looks: "Looks", changed: "Looks"
) -> "Keywords":
    """As arguments for apply(). `looks` are all segments', and `changed` those that are new."""
    must_run = whole("pl", request["pl"], NO_ID, PLAYLIST_ID) != NO_ID
    if must_run and not player.playlist:
        raise setting_error("pl", "this board has no playlist; set pl to -1")
    is_running = bool(player.playlist and player.playlist.is_running())
    playlist = 0 if must_run == is_running else RESUME if must_run else HOLD
    preset_id = whole("ps", request.get("ps", NO_ID), NO_ID, PLAYLIST_ID)
    preset = {each: name for name, each in preset_ids(player).items()}.get(preset_id)
    if preset is None and preset_id != NO_ID and "seg" not in request:
        raise setting_error("gone", "there is no preset %d; /presets.json lists them" % preset_id)
    # With new looks, the preset counts only while it still has those.
    if preset is not None and (
        looks == player.looks_of(preset) if changed else preset != player.preset
    ):
        return {"preset": preset, "playlist": RESUME if must_run else HOLD}
    return {"looks": changed or None, "keeps_time": True, "playlist": HOLD if changed else playlist}
