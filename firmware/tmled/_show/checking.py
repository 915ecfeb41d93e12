"""Checks the settings of a look, wherever they come from."""

from tmled._base.checks import flag, integer, number, setting_error
from tmled._base.names import find
from tmled._driver.pixels.colors import channels
from tmled._show.settings import (
    COLOR,
    COLORS,
    COUNT,
    EFFECT,
    FILE_NAME,
    FLAG,
    NAME,
    NUMBER,
    SETTINGS,
    TEXT,
    USE_COLOR,
    USE_EFFECTS_PALETTE,
    WHOLE_NUMBER,
)
from tmled.effects._palettes import palette_names, palette_stops
from tmled.effects._registry import names

if False:
    from typing import Any

    from tmled._base.types import Keywords, Look

_COLOR_KEYS = ("color", "colors", "palette")


def typed_changes(settings: "Keywords") -> "Keywords":
    """From settings as users name them. A colour or a palette takes the place of the other."""
    changes = {find("setting", typed, SETTINGS): value for typed, value in settings.items()}
    given = [key for key in _COLOR_KEYS if key in changes]
    if len(given) > 1:
        raise ValueError("give one of color, colors and palette, got %s" % " and ".join(given))
    if given:
        changes["palette" if "color" in given else "color"] = None
    return changes


def changed_look(look: "Look", changes: "Keywords") -> "Look":
    """A new look. A change to None puts a setting back to its default."""
    look = dict(look)
    for typed, value in changes.items():
        key = find("setting", typed, SETTINGS)
        kind, default, limit = SETTINGS[key]
        if value is not None or kind == EFFECT:
            value = _checked(key, value, kind, limit)
        key = "palette" if kind == COLORS else key
        look[key] = value
        if kind != EFFECT and value in (None, default):
            del look[key]
    return look


def _checked(key: str, value: "Any", kind: int, limit: "Any") -> object:
    if kind in (EFFECT, NAME):
        return find(key, value, limit or names())
    if kind in (NUMBER, WHOLE_NUMBER, COUNT):
        return (number if kind == NUMBER else integer)(key, value, int(kind == COUNT), limit)
    if kind == FLAG:
        return flag(key, value)
    if kind in (TEXT, FILE_NAME):
        if not isinstance(value, str):
            what = "a string" if kind == TEXT else "the name of a file"
            raise setting_error(key, "%s is %s, got %r" % (key, what, value), TypeError)
        if key != "image":  # a sequence may be on a card that is not in yet
            integer("the length of " + key, len(value), 0, limit, key=key)
        else:
            from tmled.effects._picture_file import PictureFile

            PictureFile(value).close()
        return value
    try:
        return _plain_color(value) if kind == COLOR else _plain_palette(value)
    except (ValueError, TypeError) as error:  # from code that strips use too, and that has no key
        raise setting_error(
            key, str(error), TypeError if isinstance(error, TypeError) else ValueError
        )


def _plain_color(color: "Any") -> "list[int] | str":
    """Text stays, since it may be a temperature, whose values depend on the strip."""
    values = list(channels(color, 4))
    return color if isinstance(color, str) else values


def _plain_palette(palette: "Any") -> object:
    if isinstance(palette, str):
        is_special = palette in (USE_COLOR, USE_EFFECTS_PALETTE)
        return palette if is_special else find("palette", palette, palette_names())
    palette_stops(palette)
    return [
        [stop[0], _plain_color(stop[1])]
        if isinstance(stop, (list, tuple)) and len(stop) == 2
        else _plain_color(stop)
        for stop in palette
    ]
