"""tmled validate"""

from contextlib import redirect_stdout
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tmled_tools.cli.options import (
    ConfigArgument,
    ConfigBoardOption,
    Runtime,
    RuntimeOption,
    chosen_board,
)
from tmled_tools.common.project import board_data

if TYPE_CHECKING:
    from tmled_tools.planning.config import LoadedConfig
    from tmled_tools.planning.verdict import Verdict

SMOOTH_FRAMES_PER_S = 30


def validate(
    context: typer.Context,
    path: ConfigArgument = Path("tmled.json"),
    board: ConfigBoardOption = "pico",
    runtime: RuntimeOption = Runtime.micropython,
    firmware: Annotated[
        bool,
        typer.Option(
            "--firmware", help="Boot it on real firmware, emulated, for an exact answer on RAM."
        ),
    ] = False,
) -> None:
    """Check a config with the board's own code, and report its pins, RAM, frame rate and current.

    The exit status is 2 for a mistake in the file, and 1 if the show does not suit the board.

    Example: tmled validate tmled.json --board pico_w
    """
    from tmled_tools.install.picture_room import flash_problems
    from tmled_tools.planning.verdict import judge

    board = chosen_board(context, board, path)
    verdict = judge(path, board, runtime.value)
    _describe(verdict.show)
    _list_ram(verdict)
    _warn(verdict.show, path, board, runtime.value)
    problems = verdict.other_problems + flash_problems(path, board, runtime.value)
    if firmware and not problems:
        problems = _try_on_firmware(verdict, path, board, runtime.value)
    else:
        problems += verdict.ram_problems
    for problem in problems:
        print(f"problem   {problem}")
    if problems:
        raise typer.Exit(1)
    print(f"{path} is good for the {board_data(board)['name']}.")


def _describe(show: "LoadedConfig") -> None:
    from tmled._base.text import printable
    from tmled_tools.planning import budget, live, outlook, sequences, timetable

    for number, output in enumerate(show.renderer.outputs):
        line = output.transmitter.line
        gpios, rate = line.gpios, 1e6 / line.frame_us
        advice = "; shorter lanes are smoother" * (rate < SMOOTH_FRAMES_PER_S)
        print(
            f"strip {number:<3} {line.chip.name}, {output.count:,} pixels on GPIO "
            f"{', '.join(map(str, gpios))}: the wire carries {rate:,.1f} frames a second{advice}"
        )
        if output.sources[0].is_smooth:
            print(f"  dimming {outlook.dimming(output)}")
    print(f"presets   {printable(', '.join(show.controller.presets))}")
    for words in (*live.describe(show), *sequences.describe(show), *timetable.describe(show)):
        print(words)
    if sound := show.config.values.get("sound"):
        print("sound    ", ", ".join(f"{key} {value}" for key, value in sound.values.items()))
    black_ma, white_ma = budget.currents_ma(show)
    limit_ma = show.controller.power_limit_ma
    limited = f", held to {limit_ma:,.0f} mA" if limit_ma and limit_ma < white_ma else ""
    print(f"current   {black_ma:,.0f} mA when black, {white_ma:,.0f} mA at full white{limited}")


def _list_ram(verdict: "Verdict") -> None:
    from tmled_tools.planning.verdict import kilobytes

    needed_bytes = verdict.needed_bytes
    print(f"RAM       about {kilobytes(needed_bytes.total())} of {kilobytes(verdict.heap_bytes)}")
    for part, size_bytes in needed_bytes.most_common():
        print(f"{kilobytes(size_bytes):>22}  {part}")


def _warn(show: "LoadedConfig", path: Path, board: str, runtime: str) -> None:
    from tmled_tools.planning import outlook, sequences, timetable

    with redirect_stdout(None):  # what a board would print is among the problems already
        dark = outlook.dark_presets(path, board, runtime)
        deaf = list(outlook.deaf_presets(path, board, runtime))
    if dark:
        subject = "the show" if len(dark) == len(show.controller.presets) else ", ".join(dark)
        print(
            f"warning   {subject} would show nothing; unless that is meant, raise a brightness, "
            "a colour or the power limit"
        )
    for words in (
        *outlook.picture_mistakes(show),
        *deaf,
        *sequences.doubts(show),
        *outlook.unknown_whites(show),
        *outlook.wifi_slips(show),
        *timetable.doubts(show),
    ):
        print(f"warning   {words}")


def _try_on_firmware(verdict: "Verdict", path: Path, board: str, runtime: str) -> list[str]:
    from rich.console import Console

    from tmled_tools.install.trial import TrialError, try_config
    from tmled_tools.planning.verdict import advice, kilobytes

    try:
        with Console(stderr=True).status("Running it on real firmware, emulated"):
            free_bytes = try_config(path, board, runtime)
    except TrialError as error:
        way_out = advice(verdict.needed_bytes, board, runtime)
        return [f"on real firmware, emulated, the show fails ({error}); {way_out}"]
    note = "; the estimate is cautious, so install it with --force" * bool(verdict.ram_problems)
    print(f"firmware  it runs, emulated, with {kilobytes(free_bytes)} free{note}")
    return []
