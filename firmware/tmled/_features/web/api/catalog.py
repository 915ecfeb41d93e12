"""The effects and the palettes by their numbers in the API, and the scale of its speed."""

from math import log

from tmled._show.settings import SOLID, USE_COLOR, USE_EFFECTS_PALETTE
from tmled.effects._palettes import NAMED_PALETTES, palette_names
from tmled.effects._registry import names

if False:
    from tmled._base.types import Look

DEFAULT_PALETTE, COLOR_PALETTE, OWN_PALETTE = 0, 1, 2
_SPECIAL_PALETTES = ["Default", "Colour", "Preset's own"]
PALETTE_COUNT = len(_SPECIAL_PALETTES) + len(palette_names())
_DEFAULT_SPEED_STEP = 128
_STEPS_TO_DOUBLE = 32
_MAX_STEP = 255


def effects_in_order() -> "list[str]":
    """WLED's clients take the first for a plain colour."""
    others = names()
    others.remove(SOLID)
    return [SOLID] + others


def effect_labels() -> "list[str]":
    return list(map(_label, effects_in_order()))


def effect_controls() -> "list[str]":
    """In WLED's notation: the sliders, the colours and the palette that each has."""
    return [";!;"] + ["!,!;!;!"] * (len(names()) - 1)


def palette_labels() -> "list[str]":
    return _SPECIAL_PALETTES + list(map(_label, palette_names()))


def swatches() -> "list[list[str]]":
    """Each palette's colours, for the page to draw."""
    return [[]] * len(_SPECIAL_PALETTES) + [row.split()[1:] for row in NAMED_PALETTES.splitlines()]


def palette_number(look: "Look") -> int:
    is_colored = "color" in look and look["effect"] != SOLID
    palette = look.get("palette", USE_COLOR if is_colored else USE_EFFECTS_PALETTE)
    if palette in (USE_COLOR, USE_EFFECTS_PALETTE):
        return COLOR_PALETTE if palette == USE_COLOR else DEFAULT_PALETTE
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
