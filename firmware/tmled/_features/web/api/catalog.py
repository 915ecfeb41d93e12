"""The effects and the palettes by their numbers in the API, and the scale of its speed."""

from math import log

from tmled._show.settings import SOLID, USE_COLOR, USE_EFFECTS_PALETTE
from tmled.effects._palettes import NAMED_PALETTES, palette_names
from tmled.effects._registry import names

COLOR_PALETTE, OWN_PALETTE = 1, 2
_SPECIAL_PALETTES = ["Default", "Colour", "Preset's own"]
PALETTE_COUNT = len(_SPECIAL_PALETTES) + NAMED_PALETTES.count("\n")
_DEFAULT_SPEED_STEP = 128
_STEPS_TO_DOUBLE = 32
_MAX_STEP = 255


def effects_in_order() -> "list[str]":
    """WLED's clients take the first for a plain colour."""
    ordered = names()
    ordered.remove(SOLID)
    ordered.insert(0, SOLID)
    return ordered


def effect_labels() -> "list[str]":
    return list(map(_label, effects_in_order()))


def palette_labels() -> "list[str]":
    return _SPECIAL_PALETTES + list(map(_label, palette_names()))


def palette_number(palette: object) -> int:
    if palette in (USE_EFFECTS_PALETTE, USE_COLOR):
        return COLOR_PALETTE * (palette == USE_COLOR)
    return palettes_in_order().index(palette) if isinstance(palette, str) else OWN_PALETTE


def palettes_in_order() -> "list[str | None]":
    """As a look names them. That of OWN_PALETTE has no name."""
    return [USE_EFFECTS_PALETTE, USE_COLOR, None] + palette_names()


def speed_of_step(step: int) -> float:
    return round(2 ** ((step - _DEFAULT_SPEED_STEP) / _STEPS_TO_DOUBLE), 4)


def step_of_speed(speed: float) -> int:
    step = _DEFAULT_SPEED_STEP + round(_STEPS_TO_DOUBLE * log(speed) / log(2)) if speed else 0
    return min(max(step, 0), _MAX_STEP)


def _label(name: str) -> str:
    return name[:1].upper() + name[1:].replace("_", " ")
