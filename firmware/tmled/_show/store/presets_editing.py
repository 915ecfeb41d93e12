"""Saves, renames and deletes presets. Each edit is on the flash before it shows anywhere else."""

from tmled._base.checks import integer, setting_error
from tmled._base.limits import MAX_SCENE_BYTES
from tmled._base.text import new_name
from tmled._board.files import replace_file
from tmled._show.apply import BY_HAND, HOLD, apply
from tmled._show.scene import scene_of, to_json
from tmled._show.store.store import FIRST_SAVED_ID, LAST_SAVED_ID, PRESETS_VERSION

if False:
    from tmled._show.store.store import Store

    Saved = dict[int, tuple[str, str] | None]  # each one's name and scene, by its id


def save_preset(store: "Store", preset_id: int, typed_name: object) -> None:
    """The present scene, in the place of any preset with that id. An id of 0 is a free one."""
    player, saved = store.player, _saved_presets(store)
    free = [at for at in range(FIRST_SAVED_ID, LAST_SAVED_ID + 1) if at not in saved]
    if not (preset_id or free):
        raise setting_error(
            "full", "%d presets are saved, which is the most; delete one" % len(saved)
        )
    preset_id = preset_id or free[0]
    integer("psave, if not 0,", preset_id, FIRST_SAVED_ID, LAST_SAVED_ID, key="psave")
    scene = to_json(scene_of(player.renderer.looks(), player.renderer.segment_names()))
    others = [each[1] for at, each in saved.items() if each and at != preset_id]
    if sum([len(each.encode()) for each in others + [scene]]) > MAX_SCENE_BYTES:
        raise setting_error(
            "full", "saved presets have %d bytes in all; delete one" % MAX_SCENE_BYTES
        )
    name = _checked_name(store, preset_id, typed_name)
    _replace(store, preset_id, (name, scene))
    player.preset = name
    player.choose(name, None)
    apply(player, BY_HAND, playlist=HOLD)
    store.save_state()


def rename_preset(store: "Store", preset_id: int, typed_name: object) -> None:
    scene = _saved_preset(store, preset_id)[1]
    _replace(store, preset_id, (_checked_name(store, preset_id, typed_name), scene))
    store.save_state()


def delete_preset(store: "Store", preset_id: int) -> None:
    """If it is playing, it plays on as a scene with no name."""
    name, scene = _saved_preset(store, preset_id)
    is_playing = store.player.preset == name
    _replace(store, preset_id, None)
    if is_playing:
        store.player.choose(None, scene)
    store.save_state()


def write_presets(store: "Store", changes: "Saved") -> None:
    saved = _saved_presets(store)
    saved.update(changes)
    pieces, comma = [('{"version":%d,"presets":[' % PRESETS_VERSION).encode()], ""
    for preset_id, each in sorted(saved.items()):
        if each:
            fields = comma, preset_id, to_json(each[0]), each[1]
            pieces.append(('%s\n{"id":%d,"name":%s,"scene":%s}' % fields).encode())
            comma = ","
    replace_file(str(store.presets_path), *pieces + [b"]}\n"])


def _saved_presets(store: "Store") -> "Saved":
    player = store.player
    return {at: (name, player.presets[name]) for name, at in player.saved_ids.items()}


def _saved_preset(store: "Store", preset_id: int) -> "tuple[str, str]":
    if found := _saved_presets(store).get(preset_id):
        return found
    raise setting_error("gone", "%d is no saved preset; a config's are changed there" % preset_id)


def _checked_name(store: "Store", preset_id: int, typed: object) -> str:
    name = new_name("a preset's", typed.strip() if isinstance(typed, str) else typed)
    for other in store.player.preset_names:
        if other.lower() == name.lower() and store.player.saved_ids.get(other) != preset_id:
            raise setting_error(
                "taken", 'there is a preset "%s" already; choose another name' % other
            )
    return name


def _replace(store: "Store", preset_id: int, new: "tuple[str, str] | None") -> None:
    if not store.presets_path:
        raise setting_error("unreadable", store.problem)
    store.spend_a_write()
    write_presets(store, {preset_id: new})
    player, old = store.player, _saved_presets(store).get(preset_id)
    at, name = len(player.preset_names), new[0] if new else None
    if old:
        at = player.preset_names.index(old[0])
        del player.preset_names[at], player.presets[old[0]], player.saved_ids[old[0]]
        player.preset = name if player.preset == old[0] else player.preset
        player.chosen_preset = name if player.chosen_preset == old[0] else player.chosen_preset
    if new:
        player.presets[new[0]], player.saved_ids[new[0]] = new[1], preset_id
        player.preset_names.insert(at, new[0])
    store.preset_edits += 1
