"""What an install needs of a board, whether it is reached as a drive or through its REPL."""

from collections.abc import Callable, Iterable, Mapping
from typing import Protocol

from tmled_tools.common.project import UserError

# Paths from the board's root. on_board.py has the same names.
PACKAGE, STAGING = "lib/tmled", "tmled.new"
FOLDER = "folder"  # stands for the digest of one


class Target(Protocol):
    runtime: str
    firmware: str  # the runtime and its version, in words
    board_id: str  # the firmware's name for the board

    def package(self) -> tuple[dict[str, bytes], str]:
        """The package's files for this firmware, and their form in words."""

    def digests(self, paths: Iterable[str]) -> dict[str, str]:
        """The digest of all that is at or under `paths`, by its path."""

    def free_bytes(self) -> int:
        """What is left of its file system."""

    def total_bytes(self) -> int: ...

    def package_bytes(self) -> int:
        """The room that the installed package takes."""

    def files_starting_with(self, start: bytes) -> dict[str, int]:
        """The size of each such file in its root, by its name."""

    def read(self, name: str) -> bytes:
        """A small file in its root. One that is not there is empty."""

    def stage(self, files: Mapping[str, bytes], on_written: Callable[[int], None]) -> None:
        """Writes under STAGING, and reports each further count of bytes."""

    def commit(self, files: list[str], obsolete: list[str]) -> None:
        """Moves the package, if it is staged, and then `files` into place. Deletes `obsolete`."""

    def tidy(self) -> None:
        """Removes STAGING, and puts back a package that a cut-off commit left in it."""


def no_room(place: str, removal: str) -> UserError:
    return UserError(
        f"{place} has no room, so nothing was replaced. A new package is written beside the old "
        f"one: delete files, or the old package ({removal}), and flash again"
    )
