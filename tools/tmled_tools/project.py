"""Where the project's files are, and what it knows about boards."""

import tomllib
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PACKAGE = ROOT / "firmware" / "tmled"
BOARDS = ROOT / "boards"
BUILD = ROOT / "build"
ON_BOARD = Path(__file__).with_name("on_board")  # scripts that the tools run on a board


class UserError(Exception):
    """A problem that the user can mend. It is shown as one message, with no traceback."""


def board_names() -> list[str]:
    return sorted(path.parent.name for path in BOARDS.glob("*/board.toml"))


def board_data(name: str = "pico") -> dict[str, Any]:
    if name not in board_names():
        raise UserError(f"there is no board {name!r}; BOARD is one of {', '.join(board_names())}")
    return tomllib.loads((BOARDS / name / "board.toml").read_text(encoding="utf-8"))


def package_sources() -> dict[str, Path]:
    """The board package's modules, by their path under the board's lib/."""
    return {
        path.relative_to(PACKAGE.parent).as_posix(): path for path in sorted(PACKAGE.rglob("*.py"))
    }
