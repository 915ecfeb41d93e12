"""From the names and settings that users give to a look. It leaves RAM as `_setup` does,
unless a page is served.
"""

from tmled._base.checks import integer, number
from tmled._base.limits import MAX_SEED, MAX_SPEED, MAX_TEXT_CHARS
from tmled._base.names import find
from tmled.effects._look import Look
from tmled.effects._palettes import palette_stops
from tmled.effects._registry import names

if False:
    from tmled._base.types import Keywords

_SETTINGS = (
    "speed",
    "intensity",
    "color",
    "colors",
    "palette",
    "seed",
    "text",
    "direction",
    "image",
)
DIRECTIONS = ("left", "right", "up", "down")


def checked_look(effect: object, settings: "Keywords") -> Look:
    look = Look()
    look.effect = find("effect", effect, names())
    settings = {find("setting", name, _SETTINGS): value for name, value in settings.items()}
    look.speed_256ths = round(256 * number("speed", settings.get("speed", 1), 0, MAX_SPEED))
    intensity = number("intensity", settings.get("intensity", 0.5), 0, 1)
    look.intensity = min(round(256 * intensity), 255)
    look.seed = integer("seed", settings.get("seed", 0), 0, MAX_SEED)
    look.text = settings.get("text", "tmled")
    if not isinstance(look.text, str):
        raise TypeError("text is a string, got %r" % (look.text,))
    integer("the length of text", len(look.text), 0, MAX_TEXT_CHARS)
    if settings.get("direction") is not None:
        look.direction = find("direction", settings["direction"], DIRECTIONS)
    if settings.get("image") is not None:
        look.image = _checked_image(settings["image"])

    given = [name for name in ("color", "colors", "palette") if name in settings]
    if len(given) > 1:
        raise ValueError("give one of color, colors and palette, got %s" % " and ".join(given))
    if given:
        colors = [settings["color"]] if "color" in settings else settings[given[0]]
        look.stops = palette_stops(colors)
        look.palette = colors if isinstance(colors, str) else None
    return look


def _checked_image(path: object) -> str:
    from tmled.effects._picture_file import PictureFile

    if not isinstance(path, str):
        raise TypeError("image is the name of a file, got %r" % (path,))
    PictureFile(path).close()
    return path
