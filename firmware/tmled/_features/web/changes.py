"""What a request to change the state means. All of it is checked before any of it is done."""

from tmled._base.checks import flag
from tmled._base.limits import MAX_FADE_MS
from tmled._features.web.reports import FULL_BYTE, NO_ID, PLAYLIST_ID, TIME_UNIT_MS, preset_ids
from tmled._features.web.segment_changes import changed_styles, switched, whole
from tmled._show.directions import FORWARD
from tmled._show.master import FULL_PER_MILLE

if False:
    from collections.abc import Callable

    from tmled._base.types import Keywords
    from tmled._features.web.remote import Remote

    Action = tuple[Callable[..., None] | None, tuple[object, ...]]  # with its arguments

_EDITS = ("psave", "pren", "pdel")


def change_state(remote: "Remote", wishes: "Keywords") -> None:
    """Keys that it does not know are passed over, as WLED does."""
    player = remote.player
    usual_ms = _fade_ms(wishes, "transition", player.fade_ms)
    fade_ms = _fade_ms(wishes, "tt", usual_ms)
    brightness = whole("bri", wishes.get("bri", FULL_BYTE), 0, FULL_BYTE)
    is_on = switched(wishes["on"], player.master.is_on) if "on" in wishes else None
    if "bri" in wishes and (is_on is None or not brightness):
        is_on = brightness > 0
    elif is_on is None and wishes.get("ps", NO_ID) != NO_ID:
        is_on = True

    action, arguments = _action_for(remote, wishes, fade_ms)
    if action:  # the last step that can fail
        action(*arguments)
    if "playlist" in wishes:
        remote.hold_playlist()
    player.fade_ms = usual_ms
    if "bri" in wishes and brightness:
        remote.set_per_mille(round(brightness * FULL_PER_MILLE / FULL_BYTE), fade_ms)
    if is_on is not None:
        player.switch_by_hand(is_on, fade_ms)


def _fade_ms(wishes: "Keywords", key: str, otherwise_ms: int) -> int:
    if key not in wishes:
        return otherwise_ms
    return TIME_UNIT_MS * whole(key, wishes[key], 0, MAX_FADE_MS // TIME_UNIT_MS)


def _action_for(remote: "Remote", wishes: "Keywords", fade_ms: int) -> "Action":
    edits = [key for key in _EDITS if key in wishes]
    others = [key for key in ("ps", "np", "playlist", "seg") if key in wishes]
    if edits:
        if len(edits + others) > 1:
            raise ValueError("send %s one at a time" % " and ".join(edits + others))
        return _edit_for(remote, edits[0], wishes)
    if wishes.get("playlist", {}) != {}:
        raise ValueError("a playlist comes from the config; {} holds it, and ps 250 starts it")
    preset_id = whole("ps", wishes.get("ps", NO_ID), NO_ID, PLAYLIST_ID)
    styles = changed_styles(remote, wishes["seg"]) if "seg" in wishes else None
    if preset_id == PLAYLIST_ID and remote.player.playlist:
        return remote.player.restart_playlist, ()
    if preset_id != NO_ID:
        return remote.play_preset, (_name_of(remote, preset_id), fade_ms)
    if flag("np", wishes.get("np", False)):
        return remote.player.choose_neighbour, (FORWARD,)
    return remote.restyle if styles else None, (styles, fade_ms)


def _name_of(remote: "Remote", preset_id: int) -> str:
    for name, each in preset_ids(remote).items():
        if each == preset_id:
            return name
    raise ValueError("there is no preset %d; /presets.json lists them" % preset_id)


def _edit_for(remote: "Remote", key: str, wishes: "Keywords") -> "Action":
    preset_id = whole(key, wishes[key], 0, PLAYLIST_ID)
    if key == "pdel":
        return remote.shelf.delete, (preset_id,)
    edit = remote.save_preset if key == "psave" else remote.shelf.rename
    return edit, (preset_id, wishes.get("n"))
