"""What a request to save, rename or delete a preset means."""

from tmled._base.checks import setting_error
from tmled._features.web.api.presets import preset_tag
from tmled._features.web.api.state import PLAYLIST_ID
from tmled._features.web.api.values import whole
from tmled._show.store.presets_editing import delete_preset, rename_preset, save_preset

if False:
    from tmled._base.types import Keywords
    from tmled._show.store.store import Store


def edit_presets(store: "Store", key: str, request: "Keywords") -> None:
    player, preset_id = store.player, whole(key, request[key], 0, PLAYLIST_ID)
    if "tag" in request:
        tags = {at: preset_tag(player, name) for name, at in player.saved_ids.items()}
        if tags.get(preset_id) != request["tag"]:
            raise setting_error("gone", "preset %d has been changed or deleted" % preset_id)
    if key == "pdel":
        delete_preset(store, preset_id)
    else:
        (save_preset if key == "psave" else rename_preset)(store, preset_id, request.get("n"))
