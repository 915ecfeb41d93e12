"""Estimates the RAM that a config needs, by feature. bench/limit.py checks it on firmware."""

import gc
from array import array
from collections import Counter
from contextlib import suppress
from types import FunctionType, ModuleType

from tmled._base import loader
from tmled._features.table import FEATURES
from tmled._inspection import crossfade_bytes, feature_of, preset_scenes
from tmled_tools.common.project import module_name, package_sources
from tmled_tools.planning.config import LoadedConfig

CORE, WORKING = "tmled itself", "working room"
PIXELS, LANES, PRESETS = "pixels", "lanes", "presets and segments"
# Each takes the modules that have one of these words in their names. The rest are tmled's core.
WORDS_OF_PART = {
    **{name: f"_features.{name}." for name, _ in FEATURES},
    "sequences": "_features.sequences. lz4 sd_card",
    "sound": "_features.sound. spectrum i2s",
    LANES: "lane parallel weaver transpose strips.group strips.bank borrowing",
    PRESETS: "span background_color underlaying reversal",
    "power_limit_ma": "power meter weighing",
    "smooth_dimming": "cycle_encoder",
    "effects": "_failures",
}
PASSING_WORDS = " ".join(
    [
        loader.CONFIG_READER,
        loader.START_UP,
        loader.REQUEST_CODE,
        loader.API_CODE,
        loader.SIGN_IN_CODE,
        loader.PORTAL_CODE,
        loader.EFFECTS,
        loader.EFFECT_KERNELS,
        loader.SCHEDULE_CODE,
        "schedule.units",  # whose constants the build puts where they are used
    ]
)

# The figures below are fitted to the linked package on the emulated boards.
HEAP_PER_SOURCE_BYTE = {"micropython": 0.488, "circuitpython": 0.433}
HEAP_PER_USERS_BYTE = 1.0  # whose names stay long, and which may have no comments
STRIP_BYTES, LANE_BYTES, SEGMENT_BYTES = (
    1600,
    200,
    1500,
)  # beside their buffers, and with the holes between
LANES_CODE_BYTES = 3000  # beside the share of its source, since much of it is machine code
PRESET_BYTES = 100  # beside its text
NAMES_BYTES = 3000  # that the page reserves
# With the page and more code than this, MicroPython's table of names grows once more.
NAMES_TABLE_CODE_BYTES, NAMES_TABLE_BYTES = 160_000, 7700
UNUSED_SERVER_BYTES = 4000  # of the page's code, which is in one file with the admin's server
OPEN_SEQUENCE_BYTES = 2300  # for its file, and the room that is kept for another
LISTENING_BYTES = 2000  # for the socket of MultiSync or of WLED's audio sync
CARD_BYTES = {"micropython": 3500, "circuitpython": 2000}  # for its driver and its file system
# Beside its buffers and its source: the kernels' machine code, or ulab's arrays and garbage.
ANALYSIS_BYTES = {"micropython": 2000, "circuitpython": 9000}
START_UP_BYTES = 4000  # of code that is still loaded when dithering takes its buffers
# What has to be free once the show runs: for its start, the effects' code, a request, and holes.
WORKING_BYTES = {"micropython": 30_000, "circuitpython": 25_500}
HOLES_A_FURTHER_STRIP_BYTES = {"micropython": 0, "circuitpython": 500}


def load_what_presets_add(show: LoadedConfig) -> None:
    """Call it before an estimate. It leaves the preset with the largest buffers playing."""

    def buffer_bytes_with(preset: str) -> int:
        with suppress(ValueError):  # such as a missing picture, which is reported elsewhere
            show.controller.play(preset, 0)
        return _buffer_bytes(show.renderer)

    buffer_bytes_with(max(show.controller.presets, key=buffer_bytes_with))


def needed_bytes(show: LoadedConfig, runtime: str) -> Counter[str]:
    """Of each part. The show runs if their total fits in the heap."""
    holes_bytes = HOLES_A_FURTHER_STRIP_BYTES[runtime] * (len(show.config.values["strips"]) - 1)
    return resident_bytes(show, runtime) + Counter({WORKING: WORKING_BYTES[runtime] + holes_bytes})


def resident_bytes(show: LoadedConfig, runtime: str) -> Counter[str]:
    """What each part keeps while the show runs, without the crossfades' optional buffers."""
    renderer = show.renderer
    parts = _code_bytes(show, runtime)
    if show.web:
        parts["web"] += NAMES_BYTES + NAMES_TABLE_BYTES * (parts.total() > NAMES_TABLE_CODE_BYTES)
    elif show.admin:
        parts["admin"] += UNUSED_SERVER_BYTES
    entries = zip(show.config.values["strips"], renderer.outputs, strict=True)
    lanes = sum(len(output.sources) for entry, output in entries if "pins" in entry.values)
    parts[LANES] += LANE_BYTES * lanes + LANES_CODE_BYTES * bool(lanes)
    parts[PIXELS] += STRIP_BYTES * len(renderer.outputs)
    parts[PIXELS] += _buffer_bytes(renderer) - crossfade_bytes(show.controller)
    parts[PRESETS] += SEGMENT_BYTES * len(renderer.segments)
    parts[PRESETS] += sum(PRESET_BYTES + len(scene) for scene in preset_scenes(show.controller))
    parts["live"] += _buffer_bytes((renderer, show.receiver)) - _buffer_bytes(renderer)
    if show.sequences:  # whose buffers the renderer reaches too
        own_bytes = _buffer_bytes(show.sequences.library.buffers)
        parts[PIXELS] -= own_bytes
        parts["sequences"] += own_bytes + OPEN_SEQUENCE_BYTES
        parts["sequences"] += CARD_BYTES[runtime] * bool(show.sequences.gpios)
    parts[CORE] += LISTENING_BYTES * bool(show.listeners)
    if microphone := getattr(feature_of(show.controller, "sound"), "microphone", None):
        parts["sound"] += _buffer_bytes(microphone) + ANALYSIS_BYTES[runtime]
    for name in show.config.values.get("effects", ()):
        if (path := show.path.with_name(name)).is_file():
            parts["effects"] += round(HEAP_PER_USERS_BYTE * path.stat().st_size)
    return +parts


def _code_bytes(show: LoadedConfig, runtime: str) -> Counter[str]:
    parts = Counter[str]()
    for name, path in package_sources().items():
        module = module_name(name)
        if runtime == "micropython" and _has_word(module, loader.FACADE):  # which drops it
            continue
        stays = _has_word(module, WORDS_OF_PART[PRESETS]) or not _has_word(module, PASSING_WORDS)
        if module in show.board.modules and stays:
            owners = (part for part, words in WORDS_OF_PART.items() if _has_word(module, words))
            owner = next(owners, CORE)
            if owner == "power_limit_ma" and not show.controller.power_limit_ma:
                owner = "web"  # which reports the current
            elif owner == "live" and "live" not in show.config.values:
                owner = "sequences"  # which shares its limits
            parts[owner] += round(HEAP_PER_SOURCE_BYTE[runtime] * path.stat().st_size)
    return parts


def _has_word(module: str, words: str) -> bool:
    return any(word in module for word in words.split())


def _buffer_bytes(root: object) -> int:
    """In all that can be reached from `root`."""
    seen, waiting, total = set(), [root], 0
    while waiting:
        each = waiting.pop()
        if id(each) in seen or isinstance(each, type | ModuleType | FunctionType):
            continue
        seen.add(id(each))
        if isinstance(each, bytearray | array):
            total += memoryview(each).nbytes
        elif isinstance(each, memoryview):
            waiting.append(each.obj)
        elif not type(each).__module__.startswith(("tmled_tools", "rp2040py")):
            waiting += gc.get_referents(each)
    return total
