"""Where the project's files are, and what it knows about boards."""

import tomllib
from pathlib import Path
from typing import Any

_HERE = Path(__file__).resolve().parents[1]
ROOT = _HERE.parents[1]  # of a checkout, and of no use once installed
BUILD = ROOT / "build"
IS_INSTALLED = (_HERE / "data").is_dir()
DATA = _HERE / "data" if IS_INSTALLED else ROOT  # boards/, pio/ and examples/
PACKAGE = _HERE.parent / "tmled" if IS_INSTALLED else ROOT / "firmware" / "tmled"
BOARDS = DATA / "boards"


class UserError(Exception):
    """A problem that the user can mend. It is shown as one message, with no traceback."""


def board_names() -> list[str]:
    return sorted(path.parent.name for path in BOARDS.glob("*/board.toml"))


def board_data(name: str = "pico") -> dict[str, Any]:
    if name not in board_names():
        raise UserError(f"there is no board {name!r}; the boards are {', '.join(board_names())}")
    return tomllib.loads((BOARDS / name / "board.toml").read_text(encoding="utf-8"))


def package_sources() -> dict[str, Path]:
    """The board package's modules, by their path under the board's lib/."""
    return {
        path.relative_to(PACKAGE.parent).as_posix(): path for path in sorted(PACKAGE.rglob("*.py"))
    }


def module_name(path: str) -> str:
    """Of a file, by its path under a board's lib/."""
    return path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
