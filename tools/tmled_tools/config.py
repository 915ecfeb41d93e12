"""Configs on the desktop: writes a starter, and loads one with the board's own code."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tmled._names import find
from tmled_tools.project import UserError, board_data
from tmled_tools.sim.board import BoardError
from tmled_tools.sim.host import HostPico

STARTUP = "import tmled.controller\ntmled.controller.run()\n"  # main.py, or code.py
STARTER_PRESETS = {
    "rainbow": {"effect": "rainbow"},
    "evening": {"effect": "fire"},
    "calm": {"effect": "ocean", "speed": 0.5},
    "stars": {"effect": "twinkle", "palette": "gold"},
    "wiring": {"effect": "wiring_test"},
}


def find_name(what: str, name: str, names: Iterable[str]) -> str:
    """The one of `names` that the board would take `name` for."""
    try:
        return find(what, name, names)
    except ValueError as error:
        raise UserError(str(error)) from error


def starter_config(
    board: str = "pico", chip: str = "TM1814", pin: int | None = None, pixels: int = 60
) -> str:
    """It leaves the currents at their lowest, since the LEDs' rating is not known."""
    facts = board_data(board)
    pin = facts["default_pin"] if pin is None else pin
    presets = ",\n".join(
        f'    "{name}": {json.dumps(look)}' for name, look in STARTER_PRESETS.items()
    )
    buttons = [{"pin": facts["button_pin"]}] * (pin != facts["button_pin"])
    return f"""{{
  "version": 1,
  "strips": [{json.dumps({"chip": chip, "pin": pin, "pixels": pixels})}],
  "brightness": 0.5,
  "buttons": {json.dumps(buttons)},
  "presets": {{
{presets}
  }}
}}
"""


@dataclass
class Show:
    """A config that is set up on a simulated board. The objects are the board package's own."""

    board: HostPico
    controller: Any
    config: dict[Any, Any]


def load_show(
    path: Path, board: str = "pico", runtime: str = "micropython", *, wired: bool = True
) -> Show:
    """Raises a UserError with the very words that the board would print."""
    if not path.is_file():
        raise UserError(f"there is no file {path}; `tmled init` writes a starter config")
    pico = HostPico(runtime, board)
    if not wired:
        pico.unwire()
    try:
        pico.run(f"from tmled.controller._assembly import assemble; made = assemble({str(path)!r})")
    except BoardError as error:
        if type(error.__cause__).__name__ != "ConfigError":
            raise
        raise UserError(f"{path}: {error.__cause__}") from error
    return Show(pico, *pico.names["made"])
