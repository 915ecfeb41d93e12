"""What the "col" and the "pal" of a segment's entry mean."""

from tmled._base.checks import setting_error
from tmled._features.web.api.catalog import OWN_PALETTE, PALETTE_COUNT, palettes_in_order
from tmled._features.web.api.colors import (
    chosen_palette,
    first_color,
    implied_palette,
    is_like_a_placeholder,
)
from tmled._features.web.api.values import color_values, picked
from tmled._show.settings import SOLID, USE_COLOR, USE_EFFECTS_PALETTE

if False:
    from collections.abc import Iterable

    from tmled._base.types import Keywords, Look

_SLOTS = 3  # WLED's: the effect's colour, the background, and one that tmled lacks


def color_changes(
    look: "Look", effect: str, entry: "Keywords", reported: "Keywords", scenes: "Iterable[str]"
) -> "Keywords":
    """For a look that is to have that effect. The `scenes` may have lists of colours."""
    color, background = _checked_colors(entry.get("col", []))
    present_color, present_background = _checked_colors(reported["col"])
    present = wanted = chosen_palette(look)
    if effect != look["effect"] and present == USE_COLOR:  # so that fire looks like fire
        wanted = USE_EFFECTS_PALETTE
    if color and effect != SOLID:
        wanted = USE_COLOR
        if is_like_a_placeholder(color):
            from tmled._features.web.api.placeholders import meaning_of

            wanted = meaning_of(color, present, scenes, "fx" in entry and "pal" not in entry)
            color = color if wanted == USE_COLOR else None
    if "pal" in entry:
        has_list = isinstance(present, list)
        numbers = [each for each in range(PALETTE_COUNT) if has_list or each != OWN_PALETTE]
        number = picked("pal", entry["pal"], reported["pal"], numbers)
        wanted = (
            _own_list(wanted, present) if number == OWN_PALETTE else palettes_in_order()[number]
        )

    changes: Keywords = {}
    is_new_color = color not in (None, present_color)
    if is_new_color or wanted != present or effect != look["effect"]:
        if is_new_color or effect == SOLID or wanted == USE_COLOR:
            changes["color"] = color if is_new_color else first_color(look)
        implied = implied_palette(effect, "color" in look or "color" in changes)
        changes["palette"] = None if wanted == implied else wanted
    if background not in (None, present_background):
        changes["background"] = background if any(background or ()) else None
    elif background is None and effect != look["effect"]:
        changes["background"] = None
    return changes


def _checked_colors(typed: object) -> "list[list[int] | None]":
    """The effect's and the background."""
    if not isinstance(typed, list) or len(typed) > _SLOTS:
        raise setting_error("col", "col is a list of up to %d colours, got %r" % (_SLOTS, typed))
    colors = list(map(color_values, typed)) + [None] * (_SLOTS - len(typed))
    if any(colors.pop() or ()):
        raise setting_error("col", 'no effect has a third colour; give a list as "colors"')
    return colors


def _own_list(wanted: object, present: object) -> object:
    for palette in (wanted, present):
        if isinstance(palette, list):
            return palette
    raise setting_error("pal", 'the segment has no list of colours; give one as "colors"')
