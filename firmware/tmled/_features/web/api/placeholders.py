"""Finds the palette for which a placeholder colour stands."""

import json

from tmled._features.web.api.colors import placeholder_for
from tmled._show.scene import looks_in
from tmled._show.settings import USE_COLOR, USE_EFFECTS_PALETTE
from tmled.effects._palettes import palette_names

if False:
    from collections.abc import Iterable


def palette_behind(color: "list[int]", present: object, scenes: "Iterable[str]") -> object:
    """USE_COLOR if it is a real colour of one of the scenes, and None if it is unknown."""
    for palette in [present, USE_EFFECTS_PALETTE] + palette_names():
        if placeholder_for(palette) == color:
            return palette
    for text in scenes:
        for look in looks_in(json.loads(text)):
            if "palette" in look and placeholder_for(look["palette"]) == color:
                return look["palette"]
            if look.get("color") == color[:3]:
                return USE_COLOR
    return None
