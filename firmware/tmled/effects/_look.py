"""An effect with its settings."""

from tmled._base.checks import integer, number
from tmled._base.limits import HIGHEST_SEED, HIGHEST_SPEED, MOST_TEXT_LETTERS
from tmled._base.names import find
from tmled.effects._palettes import palette_stops
from tmled.effects._registry import names

if False:
    from tmled._base.types import Keywords

_SETTINGS = ("speed", "intensity", "color", "colors", "palette", "seed", "text")


def find_effect(name: object) -> str:
    return find("effect", name, names())


class Look:
    """Checks its settings, and loads nothing."""

    def __init__(self, effect: str, settings: "Keywords") -> None:
        """`effect` is one of names(), to the letter."""
        self.effect = effect
        settings = {find("setting", name, _SETTINGS): value for name, value in settings.items()}
        self.speed_256ths = round(256 * number("speed", settings.get("speed", 1), 0, HIGHEST_SPEED))
        intensity = number("intensity", settings.get("intensity", 0.5), 0, 1)
        self.intensity = min(round(256 * intensity), 255)
        self.seed = integer("seed", settings.get("seed", 0), 0, HIGHEST_SEED)
        self.text: str = settings.get("text", "tmled")
        if not isinstance(self.text, str):
            raise TypeError("text is a string, got %r" % (self.text,))
        integer("the length of text", len(self.text), 0, MOST_TEXT_LETTERS)

        given = [name for name in ("color", "colors", "palette") if name in settings]
        if len(given) > 1:
            raise ValueError("give one of color, colors and palette, got %s" % " and ".join(given))
        self.stops = None
        if given:
            colors = settings[given[0]]
            self.stops = palette_stops([colors] if given[0] == "color" else colors)
