"""What a config asks of its board and its supply: pins, RAM, time and current."""

import gc
from array import array
from collections.abc import Iterator
from types import FunctionType, ModuleType
from typing import Any

from tmled_tools.config import Show

# The heap that is free at the start, and what the code of a running config takes of it. Those of
# the RP2040 are from the emulated Pico. An RP2350 is taken to have its extra 256 kB of SRAM on top.
HEAP_BYTES = {("RP2040", "micropython"): 240_000, ("RP2040", "circuitpython"): 186_000}
HEAP_BYTES |= {("RP2350", runtime): size + 256 * 1024 for (_, runtime), size in HEAP_BYTES.items()}
CODE_BYTES = {"micropython": 90_000, "circuitpython": 90_000}
LANES_CODE_BYTES = 18_000
LANE_BYTES = 600
PRESET_BYTES = 400
LAYER_BYTES = 2200  # an effect that is playing, or fading out


def _buffers(root: object) -> Iterator[Any]:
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


def heap_bytes(show: Show, runtime: str) -> int:
    """An estimate, for the middle of a crossfade."""
    stage = show.controller._stage
    lanes = [len(outlet.lanes) for outlet in stage.outlets if outlet.sender.is_shared]
    return (
        CODE_BYTES[runtime]
        + sum(memoryview(buffer).nbytes for buffer in _buffers(stage))
        + LANES_CODE_BYTES * bool(lanes)
        + LANE_BYTES * sum(lanes)
        + PRESET_BYTES * len(show.controller.presets)
        + LAYER_BYTES * len(stage.segments)
    )


def frames_per_s(outlet: Any) -> float:
    """What the wire allows."""
    return 1e6 / outlet.sender.line._frame_us


def currents_ma(show: Show) -> tuple[float, float]:
    """The supply current when black, and at full white with no limit and no dimming."""
    power, outlets = show.board.module("tmled.controller._power"), show.controller._stage.outlets
    black_ma = power.idle_ma(outlets, show.controller._supply_v)
    return black_ma, black_ma + sum(power.Budget(outlet).at_full_white() for outlet in outlets) / 4


def pin_clashes(show: Show, facts: dict[str, Any]) -> list[str]:
    """With the board's own uses. The config's clashes with itself are refused as it loads."""
    outputs = set(show.board.module("tmled._transport.line").lines)
    buttons = {button["pin"] for button in show.config.get("buttons", ())}
    used = outputs | buttons | {show.config.get("potentiometer_pin")}
    return [
        f"GPIO {gpio} is the {use} of the {facts['name']}; choose another pin"
        for gpio, use in facts["reserved_pins"].items()
        if int(gpio) in used and not (int(gpio) in buttons and "button" in use)
    ]
