"""Finds the palette for which a placeholder colour stands."""

import json

from tmled._features.web.api.colors import placeholder_for
from tmled._show.settings import USE_EFFECTS_PALETTE
from tmled.effects._palettes import palette_names

if False:
    from collections.abc import Iterable, Iterator


def palette_behind(color: "list[int]", present: object, scenes: "Iterable[str]") -> object:
    """None if the colour is no placeholder."""
    for palette in _known_palettes(present, scenes):
        if placeholder_for(palette) == color:
            return palette
    return None


def _known_palettes(present: object, scenes: "Iterable[str]") -> "Iterator[object]":
    yield from (present, USE_EFFECTS_PALETTE)
    yield from palette_names()
    for text in scenes:
        scene = json.loads(text)
        for look in [scene] + list(scene.get("segments", {}).values()):
            if isinstance(look, dict) and "palette" in look:
                yield look["palette"]
