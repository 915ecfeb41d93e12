"""A CircuitPython board, through its CIRCUITPY drive."""

import errno
import os
import re
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from tmled_tools.common.files import write_files
from tmled_tools.common.project import UserError
from tmled_tools.install.target import FOLDER, PACKAGE, STAGING, digest, no_room
from tmled_tools.packaging.package import linked_package

BANNER, BOOT_ROM_BANNER = "boot_out.txt", "INFO_UF2.TXT"


def needs_firmware(drive: str | Path) -> UserError:
    return UserError(
        f"{drive} is a board that waits for firmware. Copy a MicroPython or CircuitPython UF2 "
        "to it, or one that `tmled uf2` made"
    )


@contextmanager
def open_drive(root: Path) -> Iterator["Drive"]:
    try:
        yield Drive(root)
    except OSError as error:
        if error.errno == errno.ENOSPC:
            raise no_room(str(root), f"the folder {root / PACKAGE}") from error
        raise UserError(
            f"could not install on {root}: {error.strerror or error}. Check the cable, that you "
            "may write to the drive, and that boot.py does not make it read-only"
        ) from error


class Drive:
    runtime = "circuitpython"

    def __init__(self, root: Path) -> None:
        if (root / BOOT_ROM_BANNER).is_file():
            raise needs_firmware(root)
        if not (root / BANNER).is_file():
            raise UserError(f"{root} is not a CIRCUITPY drive: it has no {BANNER}; name the drive")
        banner = (root / BANNER).read_text(encoding="utf-8", errors="replace")
        version = re.search(r"CircuitPython (\d+)\.(\d+)\S*", banner)
        if version and (int(version[1]), int(version[2])) < (9, 2):
            raise UserError(f"{root} runs {version[0]}; tmled needs 9.2 or newer")
        self.firmware = version[0] if version else "CircuitPython"
        self.board_id = found[1] if (found := re.search(r"Board ID:(\S+)", banner)) else ""
        self._root, self._staging = root, root / STAGING
        self._package, self._retired = root / PACKAGE, root / STAGING / "retired"

    def package(self) -> tuple[dict[str, bytes], str]:
        return linked_package(), "as source"

    def digests(self, paths: Iterable[str]) -> dict[str, str]:
        tops = [self._root / path for path in paths]
        return {
            path.relative_to(self._root).as_posix(): (
                FOLDER if path.is_dir() else digest(path.read_bytes())
            )
            for top in tops
            if top.exists()
            for path in [top, *top.rglob("[!.]*")]  # macOS adds hidden files of its own
        }

    def stage(self, files: Mapping[str, bytes], on_written: Callable[[int], None]) -> None:
        for name, data in files.items():
            write_files({name: data}, self._staging)
            on_written(len(data))
        _flush()

    def commit(self, files: list[str], obsolete: list[str]) -> None:
        if (self._staging / PACKAGE).exists():
            self._package.parent.mkdir(exist_ok=True)
            if self._package.exists():
                self._package.rename(self._retired)
            (self._staging / PACKAGE).rename(self._package)
        for name in files:
            (self._staging / name).replace(self._root / name)
        for name in obsolete:
            (self._root / name).unlink()

    def tidy(self) -> None:
        if not self._staging.exists():
            return
        if self._retired.exists() and not self._package.exists():
            self._retired.rename(self._package)
        # On macOS a file's hidden twin goes with it, and is then not there to delete.
        shutil.rmtree(self._staging, ignore_errors=True)
        _flush()


def _flush() -> None:
    """People unplug a board as soon as the command ends. Windows does not hold such writes back."""
    if sys.platform != "win32":
        os.sync()
