"""What the "seg" of a request means."""

from binascii import unhexlify

from tmled._base.checks import integer
from tmled._base.limits import MAX_SEGMENTS
from tmled._features.web.catalog import (
    COLOR_PALETTE,
    OWN_PALETTE,
    effects_in_order,
    palettes_in_order,
    speed_of_step,
)
from tmled._features.web.reports import FULL_BYTE, style_report
from tmled._features.web.styles import IN_COLOR, SOLID

if False:
    from tmled._base.types import Keywords
    from tmled._base.types import Keywords as Style
    from tmled._features.web.remote import Remote

_MAX_LATIN_BYTE = 0xC5  # in UTF-8, of the letters up to U+017F


def whole(name: str, value: object, low: int, high: int) -> int:
    """Python takes true for 1, and JSON does not."""
    return integer(name, str(value).lower() if isinstance(value, bool) else value, low, high)


def switched(wish: object, is_on: bool) -> bool:
    if wish not in (True, False, "t"):
        raise ValueError('on is true, false, or "t" to toggle, got %r' % (wish,))
    return not is_on if wish == "t" else bool(wish)


def changed_styles(remote: "Remote", wishes: object) -> "list[Style]":
    """An object with no id is for all segments. In a list, it is for the one at its place."""
    styles, segments = remote.stylist.present(), remote.player.renderer.segments
    effects = effects_in_order()
    entries = wishes if isinstance(wishes, list) else [wishes]
    whole("the length of seg", len(entries), 0, MAX_SEGMENTS)
    for place, entry in enumerate(entries):
        if not isinstance(entry, dict):
            raise TypeError("seg is an object or a list of them, got %r" % (entry,))
        first = whole("a segment's id", entry.get("id", place), 0, len(styles) - 1)
        is_for_all = entry is wishes and "id" not in entry
        for at in range(first, len(styles) if is_for_all else first + 1):
            told = style_report(styles[at], segments[at], effects)
            styles[at] = _changed(styles[at], entry, told, effects)
    return styles


def _changed(
    before: "Style", wishes: "Keywords", told: "Keywords", effects: "list[str]"
) -> "Style":
    """A value that is as the client was `told` changes nothing, though that may be rounded."""
    style, palettes = dict(before), palettes_in_order() if "pal" in wishes else []
    highest = {"fx": len(effects) - 1, "pal": len(palettes) - 1}
    new = {}
    for key in ("bri", "fx", "sx", "ix", "pal"):
        if key in wishes and whole(key, wishes[key], 0, highest.get(key, FULL_BYTE)) != told[key]:
            new[key] = int(wishes[key])
    style["on"] = switched(wishes.get("on", told["on"]), told["on"])
    if "bri" in new:
        style["brightness"] = round(new["bri"] / FULL_BYTE, 4)
    if "sx" in new:
        style["speed"] = speed_of_step(new["sx"])
    if "ix" in new:
        style["intensity"] = round(new["ix"] / 256, 4)
    if "fx" in new:
        style["effect"] = effects[new["fx"]]
        if told["pal"] == COLOR_PALETTE and "pal" not in wishes:  # so that fire looks like fire
            style["palette"] = None
    if "col" in wishes:
        _recolor(style, wishes, told["col"][0])
    if new.get("pal", OWN_PALETTE) != OWN_PALETTE:
        style["palette"] = palettes[new["pal"]]
    if wishes.get("text", style["text"]) != style["text"]:
        style["text"] = _checked_text(wishes["text"])
    return style


def _recolor(style: "Style", wishes: "Keywords", told: "list[int]") -> None:
    """Only the first colour is used. It takes the palette's place, so that it shows."""
    colors = wishes["col"]
    if not isinstance(colors, list):
        raise TypeError("col is a list of colours, got %r" % (colors,))
    if colors and colors[0] != []:
        color = _checked_color(colors[0])
        is_new = color != (told + [0])[:4]
        if is_new:
            style["color"] = color
        if style["effect"] != SOLID and "pal" not in wishes and (is_new or "fx" not in wishes):
            style["palette"] = IN_COLOR


def _checked_color(color: object) -> "list[int]":
    values = color
    if isinstance(color, str):
        try:
            values = list(unhexlify(color))
        except ValueError:
            pass
    if not (isinstance(values, list) and 3 <= len(values) <= 4):
        raise ValueError('a colour is [R, G, B], [R, G, B, W] or "RRGGBB", got %r' % (color,))
    return [whole("a colour value", value, 0, FULL_BYTE) for value in values + [0]][:4]


def _checked_text(text: object) -> str:
    """The effect takes it apart, so only a few hundred different characters may come."""
    if not isinstance(text, str) or max(text.encode() + b" ") > _MAX_LATIN_BYTE:
        raise ValueError("text is in Latin letters, which are all that the font has")
    return text
