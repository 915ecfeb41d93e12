"""What a request to save, rename or delete a preset means."""

from tmled._base.checks import setting_error
from tmled._features.web.api.presets import preset_tag
from tmled._features.web.api.state import PLAYLIST_ID
from tmled._features.web.api.values import whole
from tmled._show.scene import to_json
from tmled._show.store.presets_editing import delete_preset, rename_preset, save_preset

if False:
    from tmled._base.types import Keywords
    from tmled._show.loop import Loop


def edit_presets(loop: "Loop", key: str, request: "Keywords") -> None:
    store, schedule = loop.find("store"), loop.find("schedule")
    player, preset_id = store.player, whole(key, request[key], 0, PLAYLIST_ID)
    if "tag" in request:
        tags = {at: preset_tag(player, name) for name, at in player.saved_ids.items()}
        if tags.get(preset_id) != request["tag"]:
            raise setting_error("gone", "preset %d has been changed or deleted" % preset_id)
    for name, each in player.saved_ids.items() if schedule else ():
        loses_name = each == preset_id and (key == "pdel" or request.get("n") != name)
        if loses_name and to_json(name) in schedule.entries:
            raise setting_error("scheduled", 'the schedule plays "%s"; change that first' % name)
    if key == "pdel":
        delete_preset(store, preset_id)
    else:
        (save_preset if key == "psave" else rename_preset)(store, preset_id, request.get("n"))
