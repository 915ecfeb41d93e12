"""Configs on the desktop: loads one with the board's own code."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, cast

from tmled._base.names import find
from tmled._config.reading.reader import read_config
from tmled._inspection import feature_of, features_of, preset_looks, renderer_of
from tmled._schema.record import ConfigError
from tmled_tools.common.project import UserError, board_names
from tmled_tools.sim.host import HostPico

if TYPE_CHECKING:
    from tmled._base.types import Looks
    from tmled._config.strip_set import StripSet
    from tmled._features.admin.admin import Admin
    from tmled._features.listening import GroupListener
    from tmled._features.live.receiver import Receiver
    from tmled._features.schedule.schedule import Schedule
    from tmled._features.sequences.multisync import MultiSync
    from tmled._features.sequences.playback import Playback
    from tmled._features.web.service import WebService
    from tmled._schema.record import Record
    from tmled._show.rendering.renderer import Renderer
    from tmled.controller import Controller

_RUN = "import tmled.controller\ntmled.controller.run()\n"
_HOLD_BACK_CTRL_C = """\
# A byte among pixels from USB could be taken for Ctrl-C, so that is off until run() has read the
# config. If you replace run() with code of your own, delete the next two lines.
import micropython
micropython.kbd_intr(-1)
"""
STARTUPS = {"micropython": _HOLD_BACK_CTRL_C + _RUN, "circuitpython": _RUN}  # main.py, and code.py


def find_name(what: str, name: str, names: Iterable[str]) -> str:
    """The one of `names` that the board would take `name` for."""
    try:
        return find(what, name, names)
    except ValueError as error:
        raise UserError(str(error)) from error


@dataclass
class LoadedConfig:
    """A config that is set up on a simulated board. The objects are the board package's own."""

    path: Path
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

    @property
    def admin(self) -> "Admin | None":
        return feature_of(self.controller, "admin")

    @property
    def sequences(self) -> "Playback | None":
        return feature_of(self.controller, "sequences")

    @property
    def multisync(self) -> "MultiSync | None":
        return feature_of(self.controller, "MultiSync")

    @property
    def listeners(self) -> "list[GroupListener]":
        """Those beside live pixels."""
        return [
            cast("GroupListener", each)
            for each in features_of(self.controller)
            if hasattr(each, "group")
        ]

    @property
    def schedule(self) -> "Schedule | None":
        """A show with a clock has one, even if that has no entries."""
        return feature_of(self.controller, "schedule")

    def preset_looks(self) -> "dict[str, Looks]":
        return {name: preset_looks(self.controller, name) for name in self.controller.presets}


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
    pico.leave_card_slot_empty()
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
    return LoadedConfig(path, pico, controller, config, strips)


def board_named_in(config: Path) -> str | None:
    """None also for a file with a mistake, which is reported when it is loaded."""
    try:
        name = read_config(str(config), []).values.get("board")
    except ConfigError:
        return None
    return name and find_name(f"{config}: board", name, board_names())
