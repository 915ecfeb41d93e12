"""What the placeholder colours stand for."""

import json

from tmled._base.checks import setting_error
from tmled._features.web.api.colors import chosen_palette, placeholder_for
from tmled._show.scene import looks_in, to_json
from tmled._show.settings import USE_COLOR, USE_EFFECTS_PALETTE
from tmled.effects._palettes import palette_names

if False:
    from collections.abc import Iterable

    from tmled._base.types import Look

_MAX_REMEMBERED_BYTES = 1024


def remember_meaning(color: "list[int]", look: "Look", remembered: "list[str]") -> None:
    """Of one that is reported for that look. Each is kept as a scene, the newest last."""
    palette = chosen_palette(look)
    scene = to_json({"color": color[:3]} if palette == USE_COLOR else {"palette": palette})
    if scene in remembered:
        remembered.remove(scene)
    remembered.append(scene)
    while sum(map(len, remembered)) > _MAX_REMEMBERED_BYTES:
        del remembered[0]


def meaning_of(
    color: "list[int]", present: object, scenes: "Iterable[str]", is_like_a_scene: bool
) -> object:
    """A palette, or USE_COLOR for a real colour. Home Assistant's scenes send an effect too."""
    for palette in [present, USE_EFFECTS_PALETTE] + palette_names():
        if placeholder_for(palette) == color:
            return palette
    for text in scenes:
        for look in looks_in(json.loads(text)):
            if "palette" in look and placeholder_for(look["palette"]) == color:
                return look["palette"]
            if look.get("color") == color[:3]:
                return USE_COLOR
    if is_like_a_scene:
        raise setting_error(
            "col",
            "%r stands for a list of colours that the board no longer has; keep such a list in a "
            'preset, or add "pal": 1 for this very colour' % color[:3],
        )
    return USE_COLOR
