"""Assembles pio/*.pio into the modules that the board package imports."""

import re
from pathlib import Path

from adafruit_pioasm import Program

from tmled_tools.common.project import PACKAGE, ROOT

DEFINE = re.compile(r"^\.define +(public +)?(\w+) +(\d+).*$", re.MULTILINE)
SETUP = re.compile(r"^; +\.setup +(\w+) +(.+)$", re.MULTILINE)
VARIANT = re.compile(r"^; +\.variant +(\w+) +(.+)$", re.MULTILINE)
CADENCE = re.compile(r"^; +\.cadence +(\w+) +(.+)$", re.MULTILINE)
FIFO_JOIN = {"auto": 0, "txrx": 0, "tx": 1, "rx": 2}


def assemble(source: str) -> tuple[Program, dict[str, int]]:
    """Returns the program and its public constants.

    adafruit_pioasm has no `.define`, so sums of constants in delays are worked out here.
    """
    defines = DEFINE.findall(source)
    values = {name: int(value) for _, name, value in defines}

    def delay(match: re.Match[str]) -> str:
        terms = re.findall(r"([+-]?)\s*(\w+)", match[1])
        return f"[{sum(int(f'{sign}{values.get(term, term)}') for sign, term in terms)}]"

    code = re.sub(r";.*", "", DEFINE.sub("", source))
    program = Program(re.sub(r"\[(.+?)\]", delay, code))
    return program, {name: int(value) for public, name, value in defines if public}


def variants(source: str) -> dict[str, str]:
    """The source once for each `.variant`, with its names replaced. Without any, it has no name."""
    found = {}
    for name, settings in VARIANT.findall(source):
        found[name] = source
        for word, value in (setting.split("=") for setting in settings.split()):
            found[name] = re.sub(rf"\b{word}\b", value, found[name])
    return found or {"": source}


def cadences(source: str) -> dict[str, str]:
    """The source as it is, under no name, and once for each `.cadence` with its defines changed."""
    found = {"": source}
    for name, settings in CADENCE.findall(source):
        found[name] = SETUP.sub("", source)
        for word, value in (setting.split("=") for setting in settings.split()):
            found[name] = re.sub(rf"(\.define.* {word}) +\d+", rf"\1 {value}", found[name])
    return found


def module_text(path: Path, cadence: str = "") -> str:
    source = cadences(path.read_text(encoding="utf-8"))[cadence]
    codes = {}
    for name, variant in variants(source).items():
        program, constants = assemble(variant)
        codes[name] = program.assembled
    setups = {
        name: ", ".join(f"0x{word:04X}" for word in Program(code.replace("/", "\n")).assembled)
        for name, code in SETUP.findall(source)
    }
    options = program.pio_kwargs
    execctrl = options["wrap"] << 12 | options["wrap_target"] << 7
    shiftctrl = (
        FIFO_JOIN[options["fifo_type"]] << 30
        | options.get("pull_threshold", 0) % 32 << 25
        | options.get("push_threshold", 0) % 32 << 20
        | options.get("out_shift_right", 0) << 19
        | options.get("in_shift_right", 0) << 18
        | options.get("auto_pull", 0) << 17
        | options.get("auto_push", 0) << 16
    )
    lines = [
        f'"""Assembled from pio/{path.name} by `make build`. Do not edit."""',
        "",
        "from tmled._driver.pio.program import Program",
        "",
        *(f"{name} = ({words})" for name, words in setups.items()),
        *(f"_{name} = {value}" for name, value in constants.items()),
        f"_EXECCTRL = 0x{execctrl:08X}",
        f"_SHIFTCTRL = 0x{shiftctrl:08X}",
    ]
    for name, code in codes.items():
        words = [f"        0x{word:04X}," for word in code]
        opening = f"{_joined(name or path.stem, cadence).upper()} = Program("
        settings = ["    _BIT_CYCLES,", "    _EXECCTRL,", "    _SHIFTCTRL,"]
        lines += [opening, *settings, "    (", *words, "    ),", ")"]
    return "\n".join(lines) + "\n"


def _joined(name: str, cadence: str) -> str:
    return f"{name}_{cadence}" if cadence else name


def files() -> dict[Path, str]:
    """Each generated module's path, and the text that it should have."""
    return {
        PACKAGE / "_driver/pio" / f"{_joined(path.stem, cadence)}.py": module_text(path, cadence)
        for path in sorted((ROOT / "pio").glob("*.pio"))
        for cadence in cadences(path.read_text(encoding="utf-8"))
    }
