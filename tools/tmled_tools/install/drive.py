"""A CircuitPython board, through its CIRCUITPY drive."""

import errno
import os
import re
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from tmled_tools.common.files import digest
from tmled_tools.common.project import UserError
from tmled_tools.install.target import FOLDER, PACKAGE, STAGING, no_room
from tmled_tools.packaging.package import linked_package
from tmled_tools.sim.filesystems import used_bytes

BANNER = "boot_out.txt"
TWIN_PREFIX = "._"  # macOS keeps a file's attributes in a second file, of 4 kB


def board_id_in(banner: str) -> str:
    return found[1] if (found := re.search(r"Board ID:(\S+)", banner)) else ""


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
        if not (root / BANNER).is_file():
            raise UserError(f"{root} is not a CIRCUITPY drive: it has no {BANNER}; name the drive")
        banner = (root / BANNER).read_text(encoding="utf-8", errors="replace")
        version = re.search(r"CircuitPython (\d+)\.(\d+)\S*", banner)
        if version and (int(version[1]), int(version[2])) < (9, 2):
            raise UserError(f"{root} runs {version[0]}; tmled needs 9.2 or newer")
        self.firmware = version[0] if version else "CircuitPython"
        self.board_id = board_id_in(banner)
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

    def free_bytes(self) -> int:
        return shutil.disk_usage(self._root).free

    def total_bytes(self) -> int:
        return shutil.disk_usage(self._root).total

    def package_bytes(self) -> int:
        paths = filter(Path.is_file, self._package.rglob("*"))
        return used_bytes(self.runtime, {str(path): path.read_bytes() for path in paths}, 0)

    def files_starting_with(self, start: bytes) -> dict[str, int]:
        sizes = {}
        for path in filter(Path.is_file, self._root.iterdir()):
            with path.open("rb") as file:
                if file.read(len(start)) == start:
                    sizes[path.name] = path.stat().st_size
        return sizes

    def read(self, name: str) -> bytes:
        path = self._root / name
        return path.read_bytes() if path.is_file() else b""

    def stage(self, files: Mapping[str, bytes], on_written: Callable[[int], None]) -> None:
        for twin in list(self._package.rglob(f"{TWIN_PREFIX}*")):
            twin.unlink(missing_ok=True)
        for name, data in files.items():
            _write_through(self._staging / name, data)
            self._remove_twins(f"{STAGING}/{name}")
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
            path = self._root / name
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink()
        for name in (PACKAGE, *files, *obsolete):
            self._remove_twins(name)
        _flush()

    def tidy(self) -> None:
        if not self._staging.exists():
            return
        if self._retired.exists() and not self._package.exists():
            self._retired.rename(self._package)
        # On macOS a file's hidden twin goes with it, and is then not there to delete.
        shutil.rmtree(self._staging, ignore_errors=True)
        self._remove_twins(STAGING)
        _flush()

    def _remove_twins(self, name: str) -> None:
        """Those of a file and of the folders that it is in."""
        for path in (Path(name), *Path(name).parents[:-1]):
            (self._root / path.with_name(TWIN_PREFIX + path.name)).unlink(missing_ok=True)


def _write_through(path: Path, data: bytes) -> None:
    """Every system holds writes back, Windows for up to a minute and a half."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())


def _flush() -> None:
    """For the folders. On Windows only ejecting the drive does that."""
    if sys.platform != "win32":
        os.sync()
