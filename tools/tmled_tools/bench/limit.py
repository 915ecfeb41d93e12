"""Holds `validate` against real firmware, with seeded configs on either side of its limit."""

import json
from bisect import bisect_left
from dataclasses import dataclass
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any

from tmled import effects
from tmled._driver.chips import MAIN_CHIP_NAMES
from tmled_tools.bench.sequences import STEP_MS, busy_frames
from tmled_tools.install.trial import TrialError, try_config
from tmled_tools.planning.verdict import judge
from tmled_tools.sequences.tms import write_tms
from tmled_tools.sim.images import IMAGES

SPARE_BYTES = 25_000  # that no show which is refused may have
SEEDS = range(6)
SIZES = range(16, 4097, 16)  # the pixels of a strip or a lane
MATRIX_WIDTH = 16
SONG = "song.tms"
_OPTIONS = {
    "smooth_dimming": True,
    "power_limit_ma": 400_000,
    "buttons": [{"pin": 15}],
    "motion_sensors": [{"pin": 16}],
    "potentiometer_pin": 26,
    "watchdog_s": 8,
}
Config = dict[str, Any]


@dataclass(frozen=True)
class Result:
    description: str
    free_bytes: int | None  # of the largest show that passes, or None if that fails
    is_tight: bool  # the next size fails with SPARE_BYTES less


def seeded_config(seed: str, pixels: int, has_radio: bool) -> Config:
    """The same seed gives the same features at any number of pixels."""
    random = Random(seed)
    strips = _strips(random, pixels)
    names = random.sample(sorted(set(effects.names()) - {"image"}), random.randint(2, 6))
    config: Config = {"strips": strips, "presets": {name: {"effect": name} for name in names}}
    config |= {key: value for key, value in _OPTIONS.items() if random.random() < 0.4}
    config["supply_v"] = 24
    if random.random() < 0.3:
        strips[0]["matrix"] = {"width": MATRIX_WIDTH, "serpentine": True}
    elif count := random.choice((0, 2, 4, 8)):
        length = pixels // count
        parts = [{"start": at * length, "stop": (at + 1) * length} for at in range(count)]
        config["segments"] = {f"part {at}": part for at, part in enumerate(parts)}
    if random.random() < 0.4:
        config["playlist"] = names
    if has_radio:
        config["wifi"] = {"ssid": "home", "password": "a-password"}
        config["web"] = random.random() < 0.7
        if not config["web"] or random.random() < 0.4:
            protocols = random.sample(["ddp", "sacn", "artnet"], random.randint(1, 3))
            config["live"] = {"protocols": protocols, "multicast": False}
        if random.random() < 0.5:
            config["admin"] = {"password": "a-password"}
    if random.random() < 0.3:
        config["sequences"] = True
        config["presets"]["song"] = {"sequence": SONG}
    if random.random() < 0.3:
        config["sound"] = {"source": "analog", "pin": 27}
        config.pop("potentiometer_pin", None)  # which CircuitPython cannot have beside it
    return config


def _strips(random: Random, pixels: int) -> list[Config]:
    strip = {"chip": random.choice(MAIN_CHIP_NAMES), "pixels": pixels}
    if random.random() < 0.5:
        return [strip | {"pins": list(range(2, 2 + random.choice((2, 4, 8))))}]
    return [strip | {"pin": 2 + at} for at in range(random.randint(1, 4))]


def either_side(image: str, seed: int, path: Path) -> tuple[Config, Config]:
    """The largest config of a seed that `validate` passes, and the next. It uses the file."""
    board, runtime = IMAGES[image]
    with path.with_name(SONG).open("wb") as file:
        write_tms(file, busy_frames(MATRIX_WIDTH), MATRIX_WIDTH, len("RGB"), STEP_MS, 0)

    def is_refused(config: Config) -> bool:
        path.write_text(json.dumps(config), encoding="utf-8")
        return bool(judge(path, board, runtime).ram_problems)

    for draw in range(100):  # until the limit lies among the sizes

        def sized(pixels: int, draw: int = draw) -> Config:
            return seeded_config(f"{image} {seed} {draw}", pixels, board == "pico_w")

        if not is_refused(sized(SIZES[0])) and is_refused(sized(SIZES[-1])):
            at = bisect_left(SIZES, True, key=lambda pixels: is_refused(sized(pixels)))
            return sized(SIZES[at - 1]), sized(SIZES[at])
    raise RuntimeError(f"no config of seed {seed} is near the limit")


def _free_bytes(config: Config, image: str, path: Path, less_bytes: int) -> int | None:
    path.write_text(json.dumps(config), encoding="utf-8")
    try:
        return try_config(path, *IMAGES[image], less_bytes)
    except TrialError:
        return None


def describe(config: Config) -> str:
    strip, *others = config["strips"]
    count = f"{len(strip['pins'])} lanes" if "pins" in strip else f"{1 + len(others)} strips"
    keys: tuple[str, ...] = (
        "matrix",
        "segments",
        "smooth_dimming",
        "power_limit_ma",
        "live",
        "web",
        "admin",
    )
    keys += ("sequences", "sound")
    features = [key for key in keys if config.get(key) or key in strip]
    return ", ".join([f"{count} of {strip['pixels']:,} {strip['chip']}", *features])


def measure_seed(image: str, seed: int) -> Result:
    with TemporaryDirectory() as folder:
        path = Path(folder, "tmled.json")
        passed, refused = either_side(image, seed, path)
        return Result(
            describe(passed),
            _free_bytes(passed, image, path, 0),
            _free_bytes(refused, image, path, SPARE_BYTES) is None,
        )
