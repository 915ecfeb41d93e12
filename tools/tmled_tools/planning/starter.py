"""Writes the starter config."""

import json
import secrets
import textwrap
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any
from warnings import catch_warnings

from tzlocal import get_localzone_name

from tmled._driver.chips import load_chip
from tmled._features.schedule.on_demand.zone_names import rule_of_zone
from tmled_tools.common.project import board_data
from tmled_tools.planning.wled import GAP, LedMap

MAP_LINE_LETTERS = 120
MIN_RANGE_PIXELS = 4  # fewer are no longer written out
# The LEDs' rating is not known, so a chip keeps its lowest current if that gives a plain light.
MIN_PLAIN_MA, RAISED_MA = 6, 10
PLAIN_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # none looks like another
STARTER_PRESETS: dict[str, object] = {
    "rainbow": {"effect": "rainbow"},
    "evening": {"effect": "fire"},
    "calm": {"effect": "ocean", "speed": 0.5},
    "stars": {"effect": "twinkle", "palette": "gold"},
    "wiring": {"effect": "wiring_test"},
}


def starter_config(
    board: str = "pico",
    chip: str = "TM1814",
    pin: int | None = None,
    pixels: int = 60,
    ledmap: LedMap | None = None,
    palette: Sequence[tuple[float, str]] = (),
    timezone: str | None = None,
    admin: Any = None,
    **strip_keys: object,
) -> str:
    facts = board_data(board)
    pin = facts["default_pin"] if pin is None else pin
    raised = {"current_ma": RAISED_MA} if load_chip(chip).lowest_ma < MIN_PLAIN_MA else {}
    strip = json.dumps({"chip": chip, "pin": pin, "pixels": pixels} | raised | strip_keys)
    if ledmap:
        strip = f"{strip[:-1]}, {_shape(ledmap)}}}"
    own: dict[str, object] = {}
    if palette:
        own["own palette"] = {"effect": "palette_flow", "palette": palette}
    if "matrix" in strip_keys:
        own["hello"] = {"effect": "text", "text": "Hello"}
    if "white_k" in strip_keys:
        own["white"] = {"effect": "solid", "color": f"{strip_keys['white_k']}K"}
    presets = ",\n".join(
        f'    "{name}": {json.dumps(look)}' for name, look in (own | STARTER_PRESETS).items()
    )
    buttons = [{"pin": facts["button_pin"]}] * (pin != facts["button_pin"])
    named = f'\n  "board": "{board}",' * (board != "pico")
    named += f'\n  "timezone": {json.dumps(timezone)},' if timezone else ""
    if admin:
        named += f'\n  "web": true,\n  "admin": {json.dumps(admin)},'
    return f"""{{
  "version": 1,{named}
  "strips": [{strip}],
  "brightness": 0.5,
  "smooth_dimming": true,
  "buttons": {json.dumps(buttons)},
  "presets": {{
{presets}
  }}
}}
"""


def new_admin() -> dict[str, str]:
    """A password of 79 bits that is easy to type, and a name that no neighbour's board has."""
    groups = ["".join(secrets.choice(PLAIN_LETTERS) for _ in range(4)) for _ in range(5)]
    return {"password": "-".join(groups[1:]), "ssid": f"tmled-{groups[0]}"}


def own_timezone() -> str | None:
    """This computer's, if it says, and if a board knows that name."""
    with suppress(LookupError, OSError, ValueError), catch_warnings(action="ignore"):
        if (name := get_localzone_name()) and rule_of_zone(name):
            return name
    return None


def _shape(ledmap: LedMap) -> str:
    """As short as it can be, since a config's size is limited."""
    if not (width := ledmap.width):
        return _map(ledmap.entries)
    by_columns = [entry for x in range(width) for entry in ledmap.entries[x::width]]
    return min(
        f'"matrix": {{"width": {width}}}, {_map(ledmap.entries)}',
        f'"matrix": {{"width": {width}, "vertical": true}}, {_map(by_columns)}',
        key=len,
    )


def _map(entries: list[int]) -> str:
    rows = textwrap.wrap(", ".join(_with_ranges(entries)), MAP_LINE_LETTERS, break_on_hyphens=False)
    return '"map": [\n' + "\n".join(row.replace(" ", "") for row in rows) + "]"


def _with_ranges(entries: list[int]) -> Iterator[str]:
    at = 0
    while at < len(entries):
        first, length = entries[at], max(_run_length(entries, at, step) for step in (1, -1))
        if length < MIN_RANGE_PIXELS:
            length = 1
        at += length
        yield f'"{first}-{entries[at - 1]}"' if length > 1 else str(first)


def _run_length(entries: list[int], start: int, step: int) -> int:
    length = 0
    for entry in entries[start:]:
        if entry == GAP or entry != entries[start] + step * length:
            break
        length += 1
    return length
