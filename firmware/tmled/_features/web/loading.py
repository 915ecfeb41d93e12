"""Fills the shelf from its file, at the start."""

from errno import ENOENT

from tmled._base.checks import integer, new_name
from tmled._base.limits import MAX_NAME_CHARS
from tmled._board.files import FROM_THE_END
from tmled._features.web.shelf import (
    FILE_VERSION,
    FIRST_SAVED_ID,
    LAST_SAVED_ID,
    SavedPreset,
    Shelf,
)
from tmled._features.web.strict_json import parse_json, to_json

if False:
    from tmled._base.types import Keywords
    from tmled._show.player import Player

_MAX_FILE_BYTES = 16_384


def load_shelf(player: "Player", path: str, remembers_last: bool) -> Shelf:
    shelf = Shelf(player, path, remembers_last)
    try:
        with open(path, "rb") as file:
            size = integer("its size", file.seek(0, FROM_THE_END), 0, _MAX_FILE_BYTES)
            file.seek(0)
            _fill(shelf, parse_json(file.read(size), _MAX_FILE_BYTES), player.preset_names)
    except (OSError, ValueError, TypeError, KeyError) as error:
        if not (isinstance(error, OSError) and error.errno == ENOENT):
            shelf.is_locked = True  # it may yet be mended, or be read by a newer tmled
            shelf.complain("%s is not used (%s); mend or delete it, and restart" % (path, error))
    shelf.note_saved()
    return shelf


def _fill(shelf: Shelf, content: "Keywords", taken_names: "list[str]") -> None:
    """With all of it, or nothing."""
    if content["version"] != FILE_VERSION:
        raise ValueError("it is of version %r, from a newer tmled" % (content["version"],))
    found = {}
    for entry in content["presets"]:
        preset_id = integer("an id", entry["id"], FIRST_SAVED_ID, LAST_SAVED_ID)
        if preset_id in found:
            raise ValueError("the id %d is there twice" % preset_id)
        found[preset_id] = new_name("a preset's", entry["name"]), _packed(entry["looks"])
    last = content["last"]
    if last is not None:
        last = to_json(last) if isinstance(last, str) else _packed(last)
    shelf.keep(last, bool(content["holds_playlist"]))
    for preset_id, (name, looks) in sorted(found.items()):
        if name in taken_names:  # the config has gained one of that name
            name = "%s %d" % (name[: MAX_NAME_CHARS - len(" 101")], preset_id)
        shelf.put(preset_id, SavedPreset(shelf.stylist, name, looks), len(taken_names))


def _packed(looks: object) -> str:
    if not isinstance(looks, list) or {type(look) for look in looks} != {dict}:
        raise TypeError("looks are a list of objects")
    return to_json(looks)
