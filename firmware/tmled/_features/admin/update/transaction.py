"""Puts staged files in place for one trial, and keeps them if that succeeds."""

import json
import os

from tmled._board.files import exists, read_file, replace_file
from tmled._features.admin.update.file_names import PAGES
from tmled._features.admin.update.guard import FOLDER, move, note_failure, remove
from tmled._features.admin.update.unpacking import unpack

PACKAGE_FOLDER = "/lib/tmled"
_COPY_BYTES = 1024
_MAX_PROGRAM_BYTES = 8192


def copy(source: str, target: str) -> None:
    with open(source, "rb") as old, open(target, "wb") as new:
        while data := old.read(_COPY_BYTES):
            new.write(data)


def swap_in(root: str, targets: "dict[str, str]", guard: "str | None", must_join: bool) -> None:
    """`targets` has the path for each staged name. An empty staged file deletes its target.

    `guard` is the file that stands in for main.py. A computer needs none.
    """
    folder = root + FOLDER
    replace_file(folder + "targets", json.dumps(targets).encode())
    if must_join:
        replace_file(folder + "must_join")
    note_failure(root, "the board lost its power or stood still before the update was accepted")
    if guard:
        replace_file(folder + "main.py", read_file(root + "main.py", _MAX_PROGRAM_BYTES))
        copy(guard, folder + "guard")
        move(folder + "guard", root + "main.py")  # from here on, a restart takes all back
    for name, target in targets.items():
        move(target, folder + "old." + name)
        if name == "package" or os.stat(folder + "new." + name)[6]:
            move(folder + "new." + name, target)
    replace_file(folder + "ready")


def accept(root: str) -> None:
    """It can be cut off anywhere, and done again."""
    folder = root + FOLDER
    if exists(folder + "old.package"):
        replace_file(folder + "packed")
    move(folder + "main.py", root + "main.py")  # from here on, there is no way back
    remove(folder + "targets")
    remove(root + "tmled.failure")
    for name in PAGES:  # the new ones come next
        if not exists(PACKAGE_FOLDER + "/" + name):
            move(folder + "old.package/" + name, PACKAGE_FOLDER + "/" + name)
    remove(folder + "old.package")
    if exists(folder + "packed"):
        unpack(PACKAGE_FOLDER + "/modules.bin", folder + "unpacked")
    remove(folder + "passed")
    remove(folder)
