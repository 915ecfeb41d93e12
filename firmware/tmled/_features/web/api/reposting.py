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
    preset = _preset_with(player, request.get("ps"), looks if "seg" in request else None)
    if preset is None or (preset == player.preset and not changed):
        return {"looks": changed, "keeps_time": True, "playlist": HOLD if changed else playlist}
    return {"preset": preset, "playlist": RESUME if must_run else HOLD}


def _preset_with(player: "Player", preset_id: object, looks: "Looks | None") -> "str | None":
    """That of the id, unless it is gone or no longer has those looks."""
    for name, each in preset_ids(player).items():
        if each == preset_id and looks in (None, player.looks_of(name)):
            return name
    return None
