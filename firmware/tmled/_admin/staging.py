"""Takes in the files of an update beside the old ones, and checks them before any is replaced."""

import os

from tmled._admin.new_config import check_config
from tmled._admin.own_files import CONFIG, SAVED_FILES, digest_of
from tmled._base.limits import MAX_CONFIG_BYTES, MAX_EFFECT_FILE_BYTES, MAX_NAME_CHARS
from tmled._base.runtime import HAS_PINS
from tmled._board.files import exists, replace_file
from tmled._features.admin.limits import MAX_UPDATE_BYTES, MAX_UPDATE_FILES
from tmled._features.admin.update.file_names import MEDIA_ENDINGS, PAGES
from tmled._features.admin.update.guard import FOLDER, note_failure, remove, roll_back
from tmled._features.admin.update.transaction import PACKAGE_FOLDER, copy, swap_in
from tmled._features.web.errors import BODY_TOO_LARGE, HttpError
from tmled._features.web.page_file import package_file
from tmled._schema.paths import is_file_name

if False:
    from typing import Any

    from tmled._admin.own_files import OwnFiles

_PACKAGE = "package/"
_BLOCK_BYTES = 4096
_SPARE_BLOCKS = 7  # for the folders, the guard, the cache and the copies of saved files
_PLACE_BYTES = 5  # at the start of a piece: the file's number, and the offset in it


def free_flash_bytes() -> int:
    """What an update may take."""
    if not HAS_PINS:
        return MAX_UPDATE_BYTES
    block_bytes, _, _, free_blocks = os.statvfs("/")[:4]
    return min(max(free_blocks - _SPARE_BLOCKS, 0) * block_bytes, MAX_UPDATE_BYTES)


def _max_bytes_of(name: str) -> int:
    if name.startswith(_PACKAGE) or name in PAGES or name.endswith(MEDIA_ENDINGS):
        return MAX_UPDATE_BYTES
    return MAX_CONFIG_BYTES if name == CONFIG or name in SAVED_FILES else MAX_EFFECT_FILE_BYTES


class Staging:
    _file: "Any" = None  # which is being written, and has that number and size
    _number = -1
    _size = 0

    def __init__(self, root: str, own_files: "OwnFiles", entries: "Any") -> None:
        """Each entry has a file's name, its size and its SHA-256."""
        self._root, self._own_files = root, own_files
        self._entries = entries
        if not (isinstance(entries, list) and 0 < len(entries) <= MAX_UPDATE_FILES):
            raise ValueError("an update has 1 to %d files; send fewer at once" % MAX_UPDATE_FILES)
        for entry in entries:
            self._check_entry(entry)
        self._names = [entry[0] for entry in entries]
        if len({name.lower() for name in self._names}) < len(entries):
            raise ValueError("an update has each name once")
        if self._has_package() and any(map(self._names.count, PAGES)):
            raise ValueError("the pages come after the package; send them by themselves")
        remove(root + FOLDER)
        needed_bytes = sum([size + -size % _BLOCK_BYTES for _, size, _ in entries])
        if needed_bytes > free_flash_bytes():
            message = (
                "the update needs %d kB of flash, and %d kB are free; delete pictures or "
                "sequences first"
            )
            sizes_kb = needed_bytes // 1000, free_flash_bytes() // 1000
            raise HttpError(BODY_TOO_LARGE, message % sizes_kb)
        os.mkdir(root + FOLDER.rstrip("/"))
        # Until it is accepted, so that a restart cannot pass for a success.
        note_failure(root, "the board restarted before it could try that, perhaps for lack of RAM")
        if self._has_package():
            os.mkdir(self._staged("package"))
        for name in self._names:
            open(self._staged(name), "wb").close()

    def write(self, body: bytearray) -> None:
        """The piece that came last may come again, if its answer was lost."""
        if len(body) < _PLACE_BYTES or body[0] >= len(self._entries):
            raise ValueError("a piece starts with the number of its file, and its offset")
        number, offset = body[0], int.from_bytes(body[1:_PLACE_BYTES], "big")
        (name, size, _), end = self._entries[number], offset + len(body) - _PLACE_BYTES
        if end > size:
            raise HttpError(BODY_TOO_LARGE, "%s was to have %d bytes; send no more" % (name, size))
        if not offset:
            self.close()
            self._file = open(self._staged(name), "wb")  # noqa: SIM115
            self._number, self._size = number, 0
        if self._number == number and offset == self._size:
            self._file.write(memoryview(body)[_PLACE_BYTES:])
            self._size = end
        elif self._number != number or end != self._size:
            raise ValueError("a piece of %s is out of turn; send that file again" % name)

    def close(self) -> None:
        file, self._file = self._file, None
        self._number = -1
        if file:
            file.close()

    def apply(self, is_edit: bool, is_on_own_network: bool) -> None:
        """If it raises, nothing has changed."""
        self.close()
        for name, _, digest in self._entries:
            if digest_of(self._staged(name)) != digest:
                raise ValueError("%s is cut short or damaged; send it again" % name)
        names = [name for name in self._names if not name.startswith(_PACKAGE)]
        must_join = check_config(self._own_files, self._staged, names, is_on_own_network)
        if CONFIG in names:
            digest = digest_of(self._staged(CONFIG)) if is_edit else ""
            replace_file(self._staged("tmled.edited"), digest.encode())
            names += ["tmled.cache", "tmled.edited"]
        # The trial gets copies, since a newer package may rewrite them in a newer format.
        for name in ("tmled.state",) + SAVED_FILES:
            if name not in names and exists(self._own_files.path_of(name)):
                copy(self._own_files.path_of(name), self._staged(name))
                names.append(name)
        targets = {name: self._own_files.path_of(name) for name in names}
        if self._has_package():
            targets["package"] = PACKAGE_FOLDER
        self._swap_in(targets, must_join)

    def _swap_in(self, targets: "dict[str, str]", must_join: bool) -> None:
        if HAS_PINS and not exists("main.py"):
            raise ValueError("the board has no main.py to start its show; flash it over USB")
        guard = package_file("update_guard.txt") if HAS_PINS else None
        try:
            swap_in(self._root, targets, guard, must_join)
        except Exception:
            roll_back(self._root)
            raise

    def _check_entry(self, entry: "Any") -> None:
        if not (isinstance(entry, list) and list(map(type, entry)) == [str, int, str]):
            raise ValueError("each file is a list of its name, its size and its SHA-256")
        name, size, _ = entry
        is_of_package = name.startswith(_PACKAGE)
        if not is_file_name(name[len(_PACKAGE) :] if is_of_package else name):
            message = "a file's name has no dot first, and up to %d of a to z, 0 to 9, ., _ and -"
            raise ValueError(message % MAX_NAME_CHARS)
        if (is_of_package or name in PAGES) and not self._own_files.has_package:
            raise ValueError("this tmled is not in %s, so it cannot be replaced" % PACKAGE_FOLDER)
        if not 0 <= size <= _max_bytes_of(name):
            message = "%s is at most %d bytes, got %d; shorten it"
            raise HttpError(BODY_TOO_LARGE, message % (name, _max_bytes_of(name), size))

    def _has_package(self) -> bool:
        return any([name.startswith(_PACKAGE) for name in self._names])  # noqa: C419

    def _staged(self, name: str) -> str:
        return self._root + FOLDER + "new." + name
