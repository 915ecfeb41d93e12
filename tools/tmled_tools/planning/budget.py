"""What a config asks of its board and its supply: pins, RAM and current."""

import gc
from array import array
from collections.abc import Iterator
from pathlib import Path
from types import FunctionType, ModuleType
from typing import Any

from tmled._show.rendering.dithering_setup import SPARE_BYTES
from tmled_tools.common.project import board_data, module_name, package_sources
from tmled_tools.planning.config import LoadedConfig, load_config

# What a running config takes beside its buffers, fitted to the build on the emulated Pico.
HEAP_PER_SOURCE_BYTE = {"micropython": 0.52, "circuitpython": 0.48}
UNLOADED = ("tmled/_config/", "tmled/_setup/", "tmled/_web/setup", "tmled/_web/loading")
LANE_BYTES = 600
PRESET_BYTES = 400
ANIMATION_BYTES = 2200  # an effect that is playing, or fading out
LATE_BYTES = 10_000  # what a show takes after its controller has been made


def _buffers(root: object) -> Iterator["bytearray | array[int]"]:
    seen, waiting = set(), [root]
    while waiting:
        each = waiting.pop()
        if id(each) in seen or isinstance(each, type | ModuleType | FunctionType):
            continue
        seen.add(id(each))
        if isinstance(each, bytearray | array):
            yield each
        elif isinstance(each, memoryview):
            waiting.append(each.obj)
        elif not type(each).__module__.startswith(("tmled_tools", "rp2040py")):
            waiting += gc.get_referents(each)


def _resident_source_bytes(loaded: LoadedConfig, runtime: str) -> int:
    """Of the modules that the show has loaded or will, less those that leave RAM once it runs."""
    modules = set(loaded.board.modules)
    if "tmled._features.live.udp" in modules:
        modules |= {f"tmled._board.{runtime}_{part}" for part in ("lwip", "network")}
    if loaded.web:
        modules |= {f"tmled._board.{runtime}_{part}" for part in ("lwip", "network", "tcp")}
    else:
        modules.discard("tmled.effects._checking")
    return sum(
        path.stat().st_size
        for name, path in package_sources().items()
        if module_name(name) in modules and not name.startswith(UNLOADED)
    )


def _needless_copy_bytes(loaded: LoadedConfig) -> int:
    """Of the crossfades' second pictures, which these segments keep only where there is room."""
    return sum(
        len(copy)
        for segment in loaded.renderer.segments
        if hasattr(segment, "can_borrow") and segment.can_borrow()
        for _, copy in segment._held
    )


def heap_bytes(loaded: LoadedConfig, runtime: str) -> int:
    """An estimate, for the middle of a crossfade."""
    entries = zip(loaded.config.values["strips"], loaded.renderer.outputs, strict=True)
    lanes = sum(len(output.sources) for entry, output in entries if "pins" in entry.values)
    return (
        round(HEAP_PER_SOURCE_BYTE[runtime] * _resident_source_bytes(loaded, runtime))
        + sum(memoryview(buffer).nbytes for buffer in _buffers((loaded.renderer, loaded.receiver)))
        - _needless_copy_bytes(loaded)
        + LANE_BYTES * lanes
        + PRESET_BYTES * len(loaded.controller.presets)
        + ANIMATION_BYTES * len(loaded.renderer.segments)
    )


def load_within_heap(path: Path, board: str, runtime: str) -> LoadedConfig:
    """With only as much dithering as this board would find RAM for."""
    loaded = load_config(path, board, runtime)
    usable_bytes = board_data(board)["heap_bytes"][runtime] - SPARE_BYTES + LATE_BYTES
    if not loaded.config.values.get("smooth_dimming") or heap_bytes(loaded, runtime) < usable_bytes:
        return loaded
    room_bytes = usable_bytes - heap_bytes(
        load_config(path, board, runtime, dithering_bytes=0), runtime
    )
    return load_config(path, board, runtime, dithering_bytes=room_bytes)


def currents_ma(loaded: LoadedConfig) -> tuple[float, float]:
    """The supply current when black, and at full white with no limit and no dimming."""
    power = loaded.board.module("tmled._show.rendering.power")
    return power.supply_range_ma(loaded.renderer.outputs, loaded.renderer.supply_v)


def pin_clashes(loaded: LoadedConfig, facts: dict[str, Any]) -> list[str]:
    """With the board's own uses. The config's clashes with itself are refused as it loads."""
    values = loaded.config.values
    buttons = {button.values["pin"] for button in values.get("buttons", ())}
    sensors = [*values.get("switches", ()), *values.get("motion_sensors", ())]
    used = {*loaded.strips.gpios(), *buttons, values.get("potentiometer_pin")}
    used |= {sensor.values["pin"] for sensor in sensors}
    return [
        f"GPIO {gpio} is the {use} of the {facts['name']}; choose another pin"
        for gpio, use in facts["reserved_pins"].items()
        if int(gpio) in used and not (int(gpio) in buttons and "button" in use)
    ]
