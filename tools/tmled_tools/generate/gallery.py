"""Writes the gallery page, with a picture of every effect and palette, and the README's picture."""

from importlib import import_module
from pathlib import Path
from typing import Any

from tmled import effects
from tmled_tools.preview.pictures import effect_preview, image

MATRIX_SIDE = 16
STRIP_PIXELS, ROWS = 120, 100
SPAN_MS = {"sunrise": 62_000, "breathe": 14_000}  # else 5 seconds
INTRODUCTION = f"""# Gallery

`make gallery` writes this page. Each picture comes from the encoder's bytes through the chip model.
Time runs down, for five seconds of most effects, and {STRIP_PIXELS} pixels run across. A matrix is
shown at three moments. `tmled preview --effect NAME` plays one.
"""
FEATURED = ("fire", "fireworks", "ocean", "plasma", "meteor", "aurora")


def _module(name: str) -> Any:
    return import_module(f"tmled.effects._builtin.{name}")


def description(name: str) -> str:
    return " ".join(_module(name).__doc__.split())


def usual_palette(name: str) -> str:
    palette = _module(name).PALETTE
    return palette if isinstance(palette, str) else ""


def is_for_a_matrix(name: str) -> bool:
    return description(name).startswith("For a matrix")


def _film(name: str) -> list[Any]:
    """Time down and pixels across; for a matrix, some moments side by side."""
    if is_for_a_matrix(name):
        preview = effect_preview("TM1923", MATRIX_SIDE**2, name, {}, matrix_width=MATRIX_SIDE)
        moments = [preview.picture(600 + 300 * moment) for moment in range(3)]
        return [
            [color for row in rows for color in (*row, (64, 64, 64))][:-1]
            for rows in zip(*moments, strict=True)
        ]
    preview = effect_preview("TM1923", STRIP_PIXELS, name, {})
    return [preview.picture(row * SPAN_MS.get(name, 5000) // ROWS)[0] for row in range(ROWS)]


def page() -> str:
    lines = [INTRODUCTION, "| | effect | what it does | usual palette |", "|---|---|---|---|"]
    for name in effects.names():
        cells = (
            f"![{name}](gallery/{name}.png)",
            f"`{name}`",
            description(name),
            usual_palette(name),
        )
        lines.append(f"| {' | '.join(cells)} |")
    lines += ["", "| | palette |", "|---|---|"]
    for name in effects.palette_names():
        lines.append(f"| ![{name}](gallery/palette_{name}.png) | `{name}` |")
    return "\n".join(lines) + "\n"


def write_gallery(docs: Path) -> None:
    folder = docs / "gallery"
    folder.mkdir(parents=True, exist_ok=True)
    films = {name: _film(name) for name in effects.names()}
    for name, film in films.items():
        image(film, 5 if is_for_a_matrix(name) else 2).save(folder / f"{name}.png", optimize=True)
    for name in effects.palette_names():
        row = effect_preview("TM1923", STRIP_PIXELS, "gradient", {"palette": name}).picture(0)
        image(row * 8, 2).save(folder / f"palette_{name}.png", optimize=True)
    featured = [[color for name in FEATURED for color in films[name][row]] for row in range(ROWS)]
    image(featured, 1).save(folder / "featured.png", optimize=True)
    (docs / "gallery.md").write_text(page(), encoding="utf-8", newline="\n")
