"""The generated files. Tests hold the committed ones equal to these."""

from pathlib import Path

from tmled_tools.generate import fxdata, guard, mip, pio, schema, starters, zones
from tmled_tools.generate.page.document import write_pages


def files() -> dict[Path, str]:
    """Those that are text."""
    sources = pio.files() | fxdata.files() | zones.files() | guard.files()
    return sources | schema.files() | starters.files() | mip.files()


def write_all() -> None:
    for path, text in files().items():
        path.write_text(text, encoding="utf-8", newline="\n")
    write_pages()
