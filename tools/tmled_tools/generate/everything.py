"""The generated files that are text. A test holds the committed ones equal to these."""

from pathlib import Path

from tmled_tools.generate import mip, pio, schema, starters


def files() -> dict[Path, str]:
    return pio.files() | schema.files() | starters.files() | mip.files()


def write_all() -> None:
    for path, text in files().items():
        path.write_text(text, encoding="utf-8", newline="\n")
