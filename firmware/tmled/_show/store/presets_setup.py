"""Reads the saved presets, at the start."""

import os
from errno import ENOENT

from tmled._base.checks import integer
from tmled._base.limits import MAX_NAME_CHARS, MAX_VERSION
from tmled._base.text import new_name
from tmled._board.files import folder_of, read_file
from tmled._show.scene import looks_in, to_json
from tmled._show.store.store import FIRST_SAVED_ID, LAST_SAVED_ID, PRESETS_VERSION

if False:
    from tmled._base.types import Keywords, Scene
    from tmled._show.store.store import Store

_MAX_FILE_BYTES = 16_384
_MAX_DEPTH = 9  # that of a colour in a stop of a segment's palette


def load_presets(store: "Store", path: str) -> None:
    """All of them, or none. A file that cannot be read is never written: it may yet be mended."""
    try:
        data = read_file(path, _MAX_FILE_BYTES)
        from tmled._base.encoding import to_utf8
        from tmled._base.json_strict import parse_json

        if data := to_utf8(data).strip():
            _add_presets(store, parse_json((data,), _MAX_FILE_BYTES, _MAX_DEPTH), path)
    except (OSError, ValueError, TypeError, KeyError, AttributeError) as error:
        if not (isinstance(error, OSError) and error.errno == ENOENT):
            reason = 'it lacks "%s"' % error.args if isinstance(error, KeyError) else error
            store.report("%s is not used (%s); mend or delete it, and restart" % (path, reason))
            return
    store.presets_path = path


def _add_presets(store: "Store", content: "Keywords", path: str) -> None:
    player, found = store.player, {}
    migrated_state = None
    version = integer("its version", content["version"], 1, MAX_VERSION)
    if version == 1:
        from tmled._show.store.migration import convert_version_1

        migrated_state = convert_version_1(content, player.renderer.segment_names())
    elif version > PRESETS_VERSION:
        raise ValueError("it is of version %d, from a newer tmled" % version)
    for entry in content["presets"]:
        preset_id = integer("an id", entry["id"], FIRST_SAVED_ID, LAST_SAVED_ID)
        if preset_id in found:
            raise ValueError("the id %d is there twice" % preset_id)
        _check_scene(entry["scene"])
        find_pictures(entry["scene"], path)
        found[preset_id] = new_name("a preset's", entry["name"]), to_json(entry["scene"])
    store.migrated_state = migrated_state
    for preset_id, (name, scene) in sorted(found.items()):
        if name in player.presets:  # the config has gained one of that name
            name = "%s %d" % (name[: MAX_NAME_CHARS - len(" 101")], preset_id)
        player.presets[name], player.saved_ids[name] = scene, preset_id
        player.preset_names.append(name)


def _check_scene(scene: object) -> None:
    """Only its form. Its settings are checked whenever it is played."""
    listed = scene.get("segments", {}) if isinstance(scene, dict) else None
    if not isinstance(listed, dict):
        raise TypeError("a scene is an object, and so is its segments")
    for own in listed.values():
        if "effect" not in (listed[own] if isinstance(own, str) else own):
            raise ValueError("a segment's look needs an effect")


def find_pictures(scene: "Scene", presets_path: str) -> None:
    """A picture that is not at its saved path is looked for beside the presets' file.

    Paths change when files are copied to a board, and with the folder that `tmled serve` runs in.
    """
    for look in looks_in(scene):
        path = look.get("image")
        if isinstance(path, str) and not _exists(path):
            beside = folder_of(presets_path) + path[len(folder_of(path)) :]
            if _exists(beside):
                look["image"] = beside
            elif look.get("effect") != "image":  # it is left over, and must not stop the look
                del look["image"]


def _exists(path: str) -> bool:
    try:
        os.stat(path)
    except OSError:
        return False
    return True
