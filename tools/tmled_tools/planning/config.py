"""Configs on the desktop: writes a starter, and loads one with the board's own code."""

import json
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from tmled._base.names import find
from tmled._config.reading.reader import read_config
from tmled._inspection import feature_of, renderer_of
from tmled._schema.record import ConfigError
from tmled_tools.common.project import UserError, board_data, board_names
from tmled_tools.planning.wled import LedMap
from tmled_tools.sim.host import HostPico

if TYPE_CHECKING:
    from tmled._config.strip_set import StripSet
    from tmled._features.live.receiver import Receiver
    from tmled._features.web.service import WebService
    from tmled._schema.record import Record
    from tmled._show.rendering.renderer import Renderer
    from tmled.controller import Controller

STARTUP = "import tmled.controller\ntmled.controller.run()\n"  # main.py, or code.py
MAP_LINE_LETTERS = 120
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
    board: str = "pico",
    chip: str = "TM1814",
    pin: int | None = None,
    pixels: int = 60,
    ledmap: LedMap | None = None,
    palette: Sequence[tuple[float, str]] = (),
) -> str:
    """It leaves the currents at their lowest, since the LEDs' rating is not known."""
    facts = board_data(board)
    pin = facts["default_pin"] if pin is None else pin
    strip = json.dumps({"chip": chip, "pin": pin, "pixels": pixels})
    if ledmap:
        strip = f"{strip[:-1]}, {_shape(ledmap)}}}"
    own = {"own palette": {"effect": "palette_flow", "palette": palette}} if palette else {}
    presets = ",\n".join(
        f'    "{name}": {json.dumps(look)}' for name, look in (own | STARTER_PRESETS).items()
    )
    buttons = [{"pin": facts["button_pin"]}] * (pin != facts["button_pin"])
    named = f'\n  "board": "{board}",' * (board != "pico")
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


def _shape(ledmap: LedMap) -> str:
    """With no spaces in the map, since a config's size is limited."""
    matrix = f'"matrix": {{"width": {ledmap.width}}}, ' if ledmap.width else ""
    rows = textwrap.wrap(", ".join(map(str, ledmap.entries)), MAP_LINE_LETTERS)
    return matrix + '"map": [\n' + "\n".join(row.replace(" ", "") for row in rows) + "]"


@dataclass
class LoadedConfig:
    """A config that is set up on a simulated board. The objects are the board package's own."""

    board: HostPico
    controller: "Controller"
    config: "Record"
    strips: "StripSet"

    @property
    def renderer(self) -> "Renderer":
        return renderer_of(self.controller)

    @property
    def receiver(self) -> "Receiver | None":
        return feature_of(self.controller, "live")

    @property
    def web(self) -> "WebService | None":
        return feature_of(self.controller, "web")


def load_config(
    path: Path,
    board: str | None = None,
    runtime: str = "micropython",
    *,
    wired: bool = True,
    free_bytes: int | None = None,
) -> LoadedConfig:
    """Raises a UserError with the very words that the board would print.

    The simulated heap is boundless, unless `free_bytes` says what it has for optional buffers.
    """
    if not path.is_file():
        raise UserError(f"there is no file {path}; `tmled init` writes a starter config")
    pico = HostPico(runtime, board or board_named_in(path) or "pico")
    if not wired:
        pico.unwire()
    strips = pico.module("tmled._config.strip_set").StripSet()
    try:
        controller, config = pico.module("tmled._config.assembly").assemble(str(path), strips)
    except pico.module("tmled._schema.record").ConfigError as error:
        raise UserError(f"{path}: {error}") from error
    if free_bytes is not None:
        pico.module("gc").mem_free = lambda: free_bytes
    renderer_of(controller).start_dithering()
    return LoadedConfig(pico, controller, config, strips)


def board_named_in(config: Path) -> str | None:
    """None also for a file with a mistake, which is reported when it is loaded."""
    try:
        name = read_config(str(config), []).values.get("board")
    except ConfigError:
        return None
    return name and find_name(f"{config}: board", name, board_names())
