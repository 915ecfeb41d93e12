"""What the "seg" of a request means."""

from binascii import unhexlify

from tmled._base.checks import integer
from tmled._base.limits import MAX_NAME_CHARS, MAX_SEGMENTS
from tmled._base.names import find
from tmled._features.web.api.catalog import (
    COLOR_PALETTE,
    DEFAULT_PALETTE,
    OWN_PALETTE,
    PALETTE_COUNT,
    effects_in_order,
    palettes_in_order,
    speed_of_step,
)
from tmled._features.web.api.state import FULL_BYTE, first_color, look_report
from tmled._show.checking import changed_look, typed_changes
from tmled._show.scene import to_json
from tmled._show.settings import FLAG, SETTINGS, SOLID

if False:
    from tmled._base.types import Keywords, Look, Looks
    from tmled._show.rendering.renderer import Renderer

_MAX_LATIN_BYTE = 0xC5  # in UTF-8, of the letters up to U+017F
_FILE_NAME_BYTES = b"abcdefghijklmnopqrstuvwxyz0123456789._-"


def whole(name: str, value: object, low: int, high: int) -> int:
    """Python takes true for 1, and JSON does not."""
    return integer(name, str(value).lower() if isinstance(value, bool) else value, low, high)


def switched(wanted: object, is_on: bool) -> bool:
    if wanted not in (True, False, "t"):
        raise ValueError('on is true, false, or "t" to toggle, got %r' % (wanted,))
    return not is_on if wanted == "t" else bool(wanted)


def changed_looks(renderer: "Renderer", seg: object, folder: str) -> "Looks":
    """An object with no id is for all segments. In a list, it is for the one at its place."""
    segments, looks = renderer.segments, renderer.looks()
    effects, entries = effects_in_order(), seg if isinstance(seg, list) else [seg]
    whole("the length of seg", len(entries), 0, MAX_SEGMENTS)
    for place, entry in enumerate(entries):
        if not isinstance(entry, dict):
            raise TypeError("seg is an object or a list of them, got %r" % (entry,))
        first = whole("a segment's id", entry.get("id", place), 0, len(segments) - 1)
        is_for_all = entry is seg and "id" not in entry
        for segment in segments if is_for_all else (segments[first],):
            look = looks[segment.name]
            reported = look_report(look, segment, effects)
            look = changed_look(look, _numbered_changes(look, entry, reported, effects))
            looks[segment.name] = changed_look(look, _named_changes(entry, reported, folder))
    return {each.name: looks[each.name] for each in segments if looks[each.name] != each.look}


def _numbered_changes(
    look: "Look", entry: "Keywords", reported: "Keywords", effects: "list[str]"
) -> "Keywords":
    """From WLED's keys, and from "effect", which does what "fx" does.

    A value that is as it was `reported`, and so rounded, changes nothing.
    """
    limits, new = {"fx": len(effects) - 1, "pal": PALETTE_COUNT - 1}, {}
    for key in ("bri", "fx", "sx", "ix", "pal"):
        if key in entry and whole(key, entry[key], 0, limits.get(key, FULL_BYTE)) != reported[key]:
            new[key] = entry[key]
    changes: Keywords = {"on": switched(entry.get("on", reported["on"]), reported["on"])}
    if "bri" in new:
        changes["brightness"] = round(new["bri"] / FULL_BYTE, 4)
    if "sx" in new:
        changes["speed"] = speed_of_step(new["sx"])
    if "ix" in new:
        changes["intensity"] = round(new["ix"] / 256, 4)
    effect = effects[new["fx"]] if "fx" in new else look["effect"]
    if "effect" in entry:
        effect = find("effect", entry["effect"], effects)
    changes.update(_color_changes(look, effect, entry, reported), effect=effect)
    return changes


def _color_changes(
    look: "Look", effect: str, entry: "Keywords", reported: "Keywords"
) -> "Keywords":
    """From "col" and "pal", for a look that is to have that effect."""
    changes: Keywords = {}
    palette, is_new_effect = entry.get("pal"), effect != look["effect"]
    color = _checked_col(entry["col"]) if "col" in entry else None
    is_new_color = color not in (None, (reported["col"][0] + [0])[:4])
    names_effect = "fx" in entry or "effect" in entry
    if palette is None and color and effect != SOLID and (is_new_color or not names_effect):
        palette = COLOR_PALETTE  # so that the colour shows
    elif palette is None:  # a new effect leaves the colour behind, so that fire looks like fire
        is_left = is_new_effect and reported["pal"] == COLOR_PALETTE
        palette = DEFAULT_PALETTE if is_left else reported["pal"]
    if is_new_color or is_new_effect or palette != reported["pal"]:
        if is_new_color or effect == SOLID or palette == COLOR_PALETTE:
            changes["color"] = color if is_new_color else first_color(look)
        if palette != OWN_PALETTE:
            changes["palette"] = palettes_in_order()[palette]
    return changes


def _checked_col(colors: object) -> "list[int] | None":
    """Only the first colour is used."""
    if not isinstance(colors, list):
        raise TypeError("col is a list of colours, got %r" % (colors,))
    if not colors or colors[0] == []:
        return None
    values = colors[0]
    if isinstance(values, str):
        try:
            values = list(unhexlify(values))
        except ValueError:
            pass
    if not (isinstance(values, list) and 3 <= len(values) <= 4):
        raise ValueError('a colour is [R, G, B], [R, G, B, W] or "RRGGBB", got %r' % (colors[0],))
    return [whole("a colour value", value, 0, FULL_BYTE) for value in values + [0]][:4]


def _named_changes(entry: "Keywords", reported: "Keywords", folder: str) -> "Keywords":
    """From the keys that a config's preset has. One that is as it was `reported` is passed over."""
    settings = {}
    for key in SETTINGS:
        if key in entry and key != "on" and (key not in reported or entry[key] != reported[key]):
            value = settings[key] = entry[key]
            if isinstance(value, bool) and SETTINGS[key][0] != FLAG:  # which would count as 0 or 1
                raise TypeError("%s cannot be true or false" % key)
            text = value if isinstance(value, str) else to_json(value)
            # It is taken apart, so only a few hundred different characters may come.
            if max(text.encode() + b" ") > _MAX_LATIN_BYTE:
                raise ValueError("%s is in Latin letters, which are all that the font has" % key)
    if settings.get("image") is not None:
        settings["image"] = folder + _checked_picture_name(settings["image"])
    return typed_changes(settings)


def _checked_picture_name(name: object) -> str:
    """So that a client reaches no other file."""
    typed = name.encode().lower() if isinstance(name, str) else b""
    is_plain = len(typed) <= MAX_NAME_CHARS and not typed.strip(_FILE_NAME_BYTES)
    if not (is_plain and typed.endswith(b".tmi")) or typed.startswith(b"."):
        raise ValueError("image is the name of a .tmi file beside the config, got %r" % (name,))
    return str(name)
