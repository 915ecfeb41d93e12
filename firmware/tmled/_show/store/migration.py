"""From version 1 of `tmled.web`, which had what was picked last as well as the presets.

    {"version": 1, "holds_playlist": true, "last": null, or a preset's name, or looks,
     "presets": [{"id": 101, "name": "Reading", "looks": looks}]}

Its looks are a list, each with the "segments" that it is for, or with none for all. It names a
strip that has no segments by its place among the segments. Version 1 of the state needs no
migration, since version 2 has only added keys to it.
"""

from tmled._show.settings import SETTINGS, SOLID, USE_COLOR, USE_EFFECTS_PALETTE, setting

if False:
    from typing import Any

    from tmled._base.types import Keywords, Look, Scene
    from tmled._show.store.store import Store

_DEFAULT_COLOR = [255, 192, 128, 0]


def convert_version_1(content: "Keywords", names: "list[str]") -> "Keywords":
    """Gives each preset its scene, and returns the keys that now belong to the state."""
    for entry in content["presets"]:
        entry["scene"] = _scene_from(entry.pop("looks"), names, False)
    last = content["last"]
    if last is None:
        return {}
    if isinstance(last, str):
        return {"preset": last, "holds_playlist": content["holds_playlist"]}
    return {"preset": None, "scene": _scene_from(last, names, True)}


def finish_migration(store: "Store") -> None:
    """The state goes first. After a power cut in between, it has all that the old file adds."""
    from tmled._show.store.presets_editing import write_presets

    try:
        if store.state_file and store.save_state():
            write_presets(store, {})
    except (OSError, MemoryError) as error:  # and it is tried again at the next start
        store.report("%s could not be saved: %r" % (store.presets_path, error))


def _scene_from(entries: "Any", names: "list[str]", lights_others: bool) -> "Scene":
    """A segment that no entry names is off, unless it `lights_others`."""
    if not isinstance(entries, list) or {type(entry) for entry in entries} != {dict}:
        raise TypeError("looks are a list of objects")
    top: Look = {}
    listed: Scene = {}
    for entry in entries:
        look = _look_from(entry)
        if "segments" not in entry:
            top, listed = look, {}
            continue
        own = [_name_of(key, names) for key in entry["segments"]]
        for name in own:
            listed[name] = own[0] if name != own[0] else look
        # With a single entry, the file was written by hand to leave the others off.
        if lights_others and len(entries) > 1 and not top and setting(look, "on"):
            top = dict(look)
    if "brightness" in top:
        for look in listed.values():
            if isinstance(look, dict):
                look.setdefault("brightness", 1)
    return dict(top, segments=listed) if listed else top


def _name_of(key: "str | int", names: "list[str]") -> str:
    if isinstance(key, str):
        return key
    is_a_strip = 0 <= key < len(names) and names[key].startswith("strip ")
    return names[key] if is_a_strip else "strip %d" % key  # the config may have changed since


def _look_from(entry: "Keywords") -> "Look":
    look = {key: entry[key] for key in SETTINGS if entry.get(key) is not None}
    is_solid = look.setdefault("effect", SOLID) == SOLID
    if "palette" in look and (is_solid or look["palette"] == USE_COLOR):
        look.setdefault("color", _DEFAULT_COLOR)
    elif "color" in look and not is_solid:  # which was kept, but not used
        look.setdefault("palette", USE_EFFECTS_PALETTE)
    return look
