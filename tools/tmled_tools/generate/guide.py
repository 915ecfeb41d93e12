"""Draws the pictures of the guide, from the configs in examples/."""

from pathlib import Path

from tmled_tools.common.project import ROOT
from tmled_tools.planning.config import load_config
from tmled_tools.preview.pictures import BACKGROUND, Picture, Preview, image

WIDTH = 600  # at most, in screen pixels
STRIP_MOMENTS_MS = range(0, 3000, 150)
PANEL_MOMENT_MS = 2100


def _picture_of(config: Path) -> Picture:
    """Its presets, one below the other. A panel is a still, and a strip has time running down."""
    rows: Picture = []
    for name in load_config(config, wired=False).controller.presets:
        show = load_config(config, wired=False)
        show.controller.playlist(None)
        show.controller.play(name, 0)
        preview = Preview(show.controller)
        if show.renderer.segments[0].size[1] > 1:
            rows += preview.picture(PANEL_MOMENT_MS)
        else:
            rows += [[c for row in preview.picture(t) for c in row] for t in STRIP_MOMENTS_MS]
        rows += [[BACKGROUND]] * 2
    return rows[:-2]


def write_guide_pictures(docs: Path) -> None:
    (docs / "guide").mkdir(exist_ok=True)
    for config in sorted(ROOT.glob("examples/*/tmled.json")):
        rows = _picture_of(config)
        scale = min(WIDTH // len(rows[0]), 10)
        image(rows, scale).save(docs / "guide" / f"{config.parent.name}.png", optimize=True)
