"""The presets that clients have saved and their last look, and the file that keeps them."""

from binascii import crc32

from tmled._base.checks import integer, new_name, printable
from tmled._board.files import replace_file
from tmled._features.web.strict_json import to_json
from tmled._features.web.styles import MAX_LOOKS_BYTES, Stylist
from tmled.effects._registry import load_effect, names

if False:
    from collections.abc import Iterator
    from typing import Any

    from tmled._show.player import Player

FIRST_SAVED_ID, LAST_SAVED_ID = 101, 116  # above those of a config's presets
FILE_VERSION = 1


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
    def __init__(self, player: "Player", path: str, remembers_last: bool) -> None:
        self._player, self._path = player, path
        self._remembers_last = remembers_last
        self.stylist = Stylist(player)
        self.presets: dict[int, SavedPreset] = {}  # by their ids
        self.last: str | None = None  # in JSON: packed styles, or a preset's name
        self.holds_playlist = False
        self.changes = self.edits = 0  # counts: of all, and of those to the presets
        self.problem = ""  # why they are not being saved
        self.is_locked = False
        self._saved_crc = 0

    def note_saved(self) -> None:
        """The file has what the shelf has."""
        self._saved_crc = crc32(self._content())

    def keep(self, last: "str | None", holds_playlist: bool) -> None:
        if self._remembers_last and (last != self.last or holds_playlist != self.holds_playlist):
            self.last, self.holds_playlist = last, holds_playlist
            self.changes += 1

    def save(self) -> bool:
        """False if it is worth another try."""
        try:
            content = self._content()
            if crc32(content) != self._saved_crc and not self.is_locked:
                replace_file(self._path, content)
                self._saved_crc, self.problem = crc32(content), ""
        except (OSError, MemoryError) as error:
            self.complain("%s could not be saved: %r" % (self._path, error))
            return False
        return True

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
        if len("".join(others + [looks]).encode()) > MAX_LOOKS_BYTES:
            raise ValueError("saved presets have %d bytes in all; delete one" % MAX_LOOKS_BYTES)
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
        if self.is_locked:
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
            self.put(preset_id, new, at)
        self.edits += 1
        self.changes += 1

    def put(self, preset_id: int, preset: SavedPreset, at: int) -> None:
        self.presets[preset_id] = self._player.presets[preset.name] = preset
        self._player.preset_names.insert(at, preset.name)

    def _content(self) -> bytes:
        presets = [
            '\n{"id":%d,"name":%s,"looks":%s}' % (at, to_json(each.name), each.looks)
            for at, each in sorted(self.presets.items())
        ]
        head = FILE_VERSION, to_json(self.holds_playlist), self.last or "null"
        text = '{"version":%d,"holds_playlist":%s,"last":%s,"presets":[' % head
        return (text + ",".join(presets) + "]}\n").encode()

    def complain(self, problem: str) -> None:
        if problem != self.problem:
            self.problem = problem
            print("tmled:", printable(problem))
