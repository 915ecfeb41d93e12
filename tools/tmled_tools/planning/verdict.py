"""Whether a config suits a board. `validate`, `flash` and `uf2` all go by this."""

from collections import Counter
from contextlib import redirect_stdout
from dataclasses import dataclass
from pathlib import Path

from tmled._show.settings import SEQUENCE
from tmled_tools.common.project import UserError, board_data
from tmled_tools.planning import budget, live, ram, sequences
from tmled_tools.planning.config import LoadedConfig, load_config

ADVISED_PARTS = 3
LARGER_BOARDS = {False: "pico2", True: "pico2_w"}  # by whether it needs a radio


@dataclass
class Verdict:
    show: LoadedConfig
    needed_bytes: Counter[str]  # by part, as estimated
    heap_bytes: int
    ram_problems: list[str]
    other_problems: list[str]


def judge(config: Path, board: str, runtime: str) -> Verdict:
    """Raises a UserError for a mistake in the file."""
    with redirect_stdout(None):  # the failures are returned instead
        return _judge(config, board, runtime)


def _judge(config: Path, board: str, runtime: str) -> Verdict:
    facts, show = board_data(board), load_config(config, board, runtime, free_bytes=0)
    failures = _failures_of_effect_files(show)
    ram.load_what_presets_add(show)
    needed, heap_bytes = ram.needed_bytes(show, runtime), facts["heap_bytes"][runtime]
    if show.config.values.get("smooth_dimming"):  # whose dithering takes only what is spare
        taken_bytes = needed.total() - needed[ram.WORKING] + ram.START_UP_BYTES
        show = load_config(config, board, runtime, free_bytes=heap_bytes - taken_bytes)
    ram_problems = []
    if (excess_bytes := needed.total() - heap_bytes) > 0:
        ram_problems.append(
            f"the show does not fit in RAM, by about {kilobytes(excess_bytes)}; "
            + advice(needed, board, runtime)
        )
    others = budget.pin_clashes(show, facts) + live.problems(show, facts, runtime)
    others += sequences.problems(show)
    return Verdict(show, needed, heap_bytes, ram_problems, others + failures)


def _failures_of_effect_files(show: LoadedConfig) -> list[str]:
    """As they are loaded, and in the first frame of each preset."""
    failures = dict.fromkeys(show.config.failures)
    for name in show.controller.presets if show.config.values.get("effects") else ():
        show.controller.play(name, 0)
        for segment in show.renderer.segments:
            is_drawn = segment.look["effect"] != SEQUENCE
            if is_drawn and segment.animation and (error := segment.animation.draw()):
                failures[str(error)] = None
    return list(failures)


def refuse_unsuitable(config: Path, board: str, runtime: str) -> None:
    verdict = judge(config, board, runtime)
    if problems := verdict.other_problems + verdict.ram_problems:
        raise UserError(f"{config}: {'; '.join(problems)}")


def advice(needed_bytes: Counter[str], board: str, runtime: str) -> str:
    """Names the costliest parts that a config can change, and a board on which all would fit."""
    choices = [
        each for each in needed_bytes.most_common() if each[0] not in (ram.CORE, ram.WORKING)
    ]
    costs = ", ".join(f"{part} ({kilobytes(size)})" for part, size in choices[:ADVISED_PARTS])
    larger = LARGER_BOARDS["radio" in board_data(board)]
    facts = board_data(larger)
    if larger != board and needed_bytes.total() <= facts["heap_bytes"][runtime]:
        return f"cut down on {costs}, or use a {facts['name'].removeprefix('Raspberry Pi ')}"
    return f"cut down on {costs}, or share the strips among several boards"


def kilobytes(size_bytes: int) -> str:
    return f"{max(round(size_bytes / 1000), 1):,} kB"
