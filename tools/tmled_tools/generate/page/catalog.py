"""What is the same on every board, so that the page need not ask for it. See catalog.js."""

import re
from importlib import import_module
from typing import Any

from tmled._base.limits import (
    COLDEST_K,
    MAX_NAME_CHARS,
    MAX_SCHEDULE_ENTRIES,
    MAX_TIMER_S,
    WARMEST_K,
)
from tmled._driver.chips import CHIP_NAMES, load_chip
from tmled._driver.pixels.color_names import COLOR_NAMES
from tmled._driver.pixels.temperatures import NAMED_WHITES, blackbody
from tmled._features.admin.limits import MAX_PIECE_BYTES, MAX_UPDATE_FILES
from tmled._features.admin.update.file_names import PAGES
from tmled._show.settings import SETTINGS
from tmled.effects._palettes import NAMED_PALETTES
from tmled.effects._picture_file import MAX_FRAME_PIXELS
from tmled_tools.common.update_file import MAX_UPDATE_FILE_BYTES, UPDATE_FILE_VERSION
from tmled_tools.generate.effect_table import LAYOUTS, Effect, read_effects
from tmled_tools.generate.page.thumbnails import MATRIX_SIDE, STRIP_PIXELS, thumbnail

_KELVIN_STEP = 250
# A screen's gamma is 2.2. But the eye adapts to a lamp, and sees it paler than a screen shows it.
_SWATCH_GAMMA = 3.2


def catalog() -> dict[str, Any]:
    palettes = map(str.split, NAMED_PALETTES.splitlines())
    temperatures = range(WARMEST_K, COLDEST_K + 1, _KELVIN_STEP)
    effects = read_effects()
    return {
        "defaults": {key: default for key, (_, default, _) in SETTINGS.items()},
        "limits": {key: limit for key, (_, _, limit) in SETTINGS.items() if type(limit) is int}
        | {"name": MAX_NAME_CHARS, "schedule": MAX_SCHEDULE_ENTRIES, "fade_s": MAX_TIMER_S},
        "directions": SETTINGS["direction"][2],
        "colorNames": {name: _css(color) for name, color in COLOR_NAMES.items()},
        "whiteNames": NAMED_WHITES,
        "whites": [[kelvin, _on_a_screen(kelvin)] for kelvin in temperatures],
        "palettes": {name: [f"#{color}" for color in colors] for name, *colors in palettes},
        "effects": list(map(_entry, effects)),
        # They are apart from the words, since gzip packs like with like better.
        "thumbnails": {
            layout: {effect.name: thumbnail(effect, layout) for effect in effects}
            for layout in LAYOUTS
        },
        "thumbnailWidths": dict(zip(LAYOUTS, (STRIP_PIXELS, MATRIX_SIDE), strict=True)),
    }


def admin_catalog() -> dict[str, Any]:
    """For the settings page. A chip with no `current_ma` always has its lowest current."""
    chips = {name: load_chip(name) for name in CHIP_NAMES}
    return {
        "chips": {
            name: {
                "order": chip.order,
                "lowestMa": chip.lowest_ma,
                "highestMa": chip.highest_ma,
                "options": chip.options,
            }
            for name, chip in chips.items()
        },
        "updateFiles": MAX_UPDATE_FILES,
        "pages": PAGES,
        "pieceBytes": MAX_PIECE_BYTES,
        "maxFileBytes": MAX_UPDATE_FILE_BYTES,
        "fileVersion": UPDATE_FILE_VERSION,
        "picturePixels": MAX_FRAME_PIXELS,
    }


def _entry(effect: Effect) -> dict[str, Any]:
    module = import_module(f"tmled.effects._builtin.{effect.name}")
    palette = module.PALETTE
    return {
        "name": effect.name,
        "label": effect.label or effect.name.replace("_", " ").capitalize(),
        "about": effect.about or _first_sentence(module.__doc__ or ""),
        "group": effect.group,
        "suits": effect.suits,
        "controls": {layout: effect.controls_on(layout) for layout in LAYOUTS},
        "needs": effect.needs,
        "names": effect.names,
        "palette": palette if isinstance(palette, str) else list(map(_css, palette)),
    }


def _first_sentence(docstring: str) -> str:
    sentence = re.sub(r"^(For a matrix|To sound.*?): ", "", docstring).partition(".")[0]
    return f"{sentence[0].upper()}{sentence[1:]}."


def _css(color: int) -> str:
    return f"#{color:06x}"


def _on_a_screen(kelvin: int) -> str:
    values = [round(255 * light ** (1 / _SWATCH_GAMMA)) for light in blackbody(kelvin)]
    return f"#{bytes(values).hex()}"
