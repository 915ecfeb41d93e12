"""Writes the gallery page, with a picture of every effect and palette, and the README's picture."""

from importlib import import_module
from itertools import repeat
from pathlib import Path
from typing import Any

from PIL import Image

from tmled import effects
from tmled_tools.preview.music import as_samples, track
from tmled_tools.preview.pictures import BACKGROUND, effect_preview, image

MATRIX_SIDE, STRIP_PIXELS, SCALE = 16, 48, 5
STRIP_ROWS = range(7, 9)  # of the matrix's, beside which the strip lies
FRAMES, FRAME_MS = 50, 80
SPEEDS = {"sunrise": 16, "breathe": 2, "color_cycle": 4, "lava_lamp": 3, "stack": 2}
BEATS_PER_MINUTE, MUSIC_LEVEL, MUSIC_START_MS = 120, 0.3, 4000
FEATURED_PIXELS, FEATURED_ROWS, FEATURED_MS = 120, 100, 5000
INTRODUCTION = f"""# Gallery

`make gallery` writes this page. Each picture comes from the encoder's bytes through the chip model,
for a matrix of {MATRIX_SIDE} x {MATRIX_SIDE} and a strip of {STRIP_PIXELS}.
The slowest effects are sped up, and **some flash**. `tmled preview --effect NAME` plays one.
Those that follow [sound](sound.md) hear a synthesised track, through the board's own analysis.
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
    return "for a matrix:" in description(name).lower()


def follows_sound(name: str) -> bool:
    return description(name).startswith("To sound")


def _film(name: str) -> list[Image.Image]:
    settings = {"speed": SPEEDS.get(name, 1)}
    panel = effect_preview("TM1923", MATRIX_SIDE**2, name, settings, matrix_width=MATRIX_SIDE)
    strip = effect_preview("TM1923", STRIP_PIXELS, name, settings)
    frames, start_ms = [], 0
    if follows_sound(name):
        start_ms, music = MUSIC_START_MS, as_samples(MUSIC_LEVEL * track(BEATS_PER_MINUTE, 8))
        for preview in (panel, strip):
            preview.hear(repeat(music))
    for t_ms in range(start_ms, start_ms + FRAMES * FRAME_MS, FRAME_MS):
        beside = [BACKGROUND] * 2 + strip.picture(t_ms)[0]
        rows = [row + beside * (y in STRIP_ROWS) for y, row in enumerate(panel.picture(t_ms))]
        frames.append(image(rows, SCALE))
    return frames


def _featured() -> Image.Image:
    """Time runs down."""
    previews = [effect_preview("TM1923", FEATURED_PIXELS, name, {}) for name in FEATURED]
    moments_ms = range(0, FEATURED_MS, FEATURED_MS // FEATURED_ROWS)
    rows = [[color for each in previews for color in each.picture(t)[0]] for t in moments_ms]
    return image(rows, 1)


def page() -> str:
    lines = [INTRODUCTION, "| | effect | what it does | usual palette |", "|---|---|---|---|"]
    for name in effects.names():
        cells = (
            f"![{name}](gallery/{name}.webp)",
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
    for name in effects.names():
        first, *others = _film(name)
        options: dict[str, Any] = {"duration": FRAME_MS, "loop": 0, "lossless": True}
        first.save(folder / f"{name}.webp", save_all=True, append_images=others, **options)
    for name in effects.palette_names():
        row = effect_preview("TM1923", FEATURED_PIXELS, "gradient", {"palette": name}).picture(0)
        image(row * 8, 2).save(folder / f"palette_{name}.png", optimize=True)
    _featured().save(folder / "featured.png", optimize=True)
    (docs / "gallery.md").write_text(page(), encoding="utf-8", newline="\n")
