"""The presets that clients have saved and their last look, and the file that keeps them."""

from binascii import crc32
from errno import ENOENT

from tmled._base.checks import integer, new_name, printable
from tmled._base.limits import MOST_NAME_LETTERS
from tmled._board.files import replace_file
from tmled._web.pace import SavePace
from tmled._web.strict_json import parse_json, to_json
from tmled._web.styles import MOST_LOOKS_BYTES, Stylist
from tmled.effects._registry import load_effect, names

if False:
    from collections.abc import Iterator
    from typing import Any

    from tmled._base.types import Keywords
    from tmled._playback.loop import Loop

FIRST_SAVED_ID, LAST_SAVED_ID = 101, 116  # above those of a config's presets
_FILE_VERSION = 1
_MOST_FILE_BYTES = 16_384
_FROM_THE_END = 2  # for seek()


class SavedPreset:
    """It stands for a scene, which it makes when it is played: text takes a tenth of the RAM."""

    def __init__(self, stylist: Stylist, name: str, looks: str) -> None:
        self._stylist = stylist
        self.name, self.looks = name, looks

    def __iter__(self) -> "Iterator[Any]":
        styles, known = self._stylist.unpacked(self.looks), names()
        for style in styles:  # here, since an import further in may find the stack full
            if style["effect"] in known:
                load_effect(style["effect"])
        return iter(self._stylist.scene(styles))


class Shelf:
    def __init__(self, loop: "Loop", path: str, remembers_last: bool) -> None:
        self._player, self._path, self._remembers_last = loop.player, path, remembers_last
        self.stylist = Stylist(loop.player)
        self.presets: dict[int, SavedPreset] = {}  # by their ids
        self.last: str | None = None  # packed
        self.holds_playlist = False
        self.edits = 0  # by which clients know to read the presets again
        self.problem = ""  # why they are not being saved
        self._is_locked = False
        self._pace = SavePace(loop)
        self.note_change = self._pace.note_change
        self._load()
        self._saved_crc = crc32(self._content())

    def poll(self, now_ms: int) -> None:
        if self._pace.is_due(now_ms):
            self.save()

    def keep(self, last: "str | None", holds_playlist: bool) -> None:
        if self._remembers_last:
            self.last, self.holds_playlist = last, holds_playlist
            self.note_change()

    def save(self) -> None:
        if self._is_locked:
            return
        try:
            content = self._content()
            if crc32(content) != self._saved_crc:
                replace_file(self._path, content)
                self._saved_crc, self.problem = crc32(content), ""
        except (OSError, MemoryError) as error:
            self._complain("%s could not be saved: %r" % (self._path, error))

    def add(self, preset_id: int, name: object) -> None:
        """The present look, in the place of any preset with that id. An id of 0 is a free one."""
        free = [at for at in range(FIRST_SAVED_ID, LAST_SAVED_ID + 1) if at not in self.presets]
        if not (preset_id or free):
            raise ValueError(
                "%d presets are saved, which is the most; delete one" % len(self.presets)
            )
        preset_id = integer("psave, if not 0,", preset_id or free[0], FIRST_SAVED_ID, LAST_SAVED_ID)
        looks = self.stylist.packed(self.stylist.present())
        others = [each.looks for at, each in self.presets.items() if at != preset_id]
        if len("".join(others + [looks]).encode()) > MOST_LOOKS_BYTES:
            raise ValueError("saved presets have %d bytes in all; delete one" % MOST_LOOKS_BYTES)
        preset = SavedPreset(self.stylist, self._checked_name(preset_id, name), looks)
        self._replace(preset_id, preset)
        self._player.preset = self._player.chosen = preset.name

    def rename(self, preset_id: int, name: object) -> None:
        looks = self._saved(preset_id).looks
        self._replace(
            preset_id, SavedPreset(self.stylist, self._checked_name(preset_id, name), looks)
        )

    def delete(self, preset_id: int) -> None:
        """If it is playing, it plays on as the last look."""
        preset = self._saved(preset_id)
        if self._player.preset == preset.name:
            self.keep(preset.looks, True)
        self._replace(preset_id, None)

    def _saved(self, preset_id: int) -> SavedPreset:
        if preset_id not in self.presets:
            raise ValueError("%d is no saved preset; a config's are changed there" % preset_id)
        return self.presets[preset_id]

    def _checked_name(self, preset_id: int, typed: object) -> str:
        if self._is_locked:
            raise ValueError(self.problem)
        name = new_name("a preset's", typed.strip() if isinstance(typed, str) else typed)
        own = self.presets[preset_id].name if preset_id in self.presets else None
        for other in self._player.preset_names:
            if other != own and other.lower() == name.lower():
                raise ValueError('there is a preset "%s" already; choose another name' % other)
        return name

    def _replace(self, preset_id: int, new: "SavedPreset | None") -> None:
        player, old = self._player, self.presets.pop(preset_id, None)
        at, name = len(player.preset_names), new.name if new else None
        if old:
            at = player.preset_names.index(old.name)
            del player.preset_names[at], player.presets[old.name]
            player.preset = name if player.preset == old.name else player.preset
            player.chosen = name if player.chosen == old.name else player.chosen
        if new:
            self._put(preset_id, new, at)
        self.edits += 1
        self._pace.note_edit()

    def _put(self, preset_id: int, preset: SavedPreset, at: int) -> None:
        self.presets[preset_id] = self._player.presets[preset.name] = preset
        self._player.preset_names.insert(at, preset.name)

    def _content(self) -> bytes:
        presets = [
            '\n{"id":%d,"name":%s,"looks":%s}' % (at, to_json(each.name), each.looks)
            for at, each in sorted(self.presets.items())
        ]
        head = _FILE_VERSION, to_json(self.holds_playlist), self.last or "null"
        text = '{"version":%d,"holds_playlist":%s,"last":%s,"presets":[' % head
        return (text + ",".join(presets) + "]}\n").encode()

    def _load(self) -> None:
        try:
            with open(self._path, "rb") as file:
                size = integer("its size", file.seek(0, _FROM_THE_END), 0, _MOST_FILE_BYTES)
                file.seek(0)
                self._take(parse_json(file.read(size), _MOST_FILE_BYTES))
        except (OSError, ValueError, TypeError, KeyError) as error:
            if not (isinstance(error, OSError) and error.errno == ENOENT):
                self._is_locked = True  # it may yet be mended, or be read by a newer tmled
                self._complain("%s is not used (%s); mend or delete it" % (self._path, error))

    def _take(self, content: "Keywords") -> None:
        if content["version"] != _FILE_VERSION:
            raise ValueError("it is of version %r, from a newer tmled" % (content["version"],))
        found = {}
        for entry in content["presets"]:
            preset_id = integer("an id", entry["id"], FIRST_SAVED_ID, LAST_SAVED_ID)
            found[preset_id] = new_name("a preset's", entry["name"]), to_json(entry["looks"])
        last, holds_playlist = content["last"], content["holds_playlist"]
        if self._remembers_last:
            self.last, self.holds_playlist = last and to_json(last), bool(holds_playlist)
        taken = self._player.preset_names
        for preset_id, (name, looks) in sorted(found.items()):
            if name in taken:  # the config has gained one of that name
                name = "%s %d" % (name[: MOST_NAME_LETTERS - len(" 101")], preset_id)
            self._put(preset_id, SavedPreset(self.stylist, name, looks), len(taken))

    def _complain(self, problem: str) -> None:
        self.problem = problem
        print("tmled:", printable(problem))
