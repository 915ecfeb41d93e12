"""tmled identify"""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated

import typer

from tmled._base.limits import MAX_STRIP_PIXELS
from tmled_tools.cli.options import ConfigArgument, PinOption, checked_pin, is_given
from tmled_tools.common.files import replacing
from tmled_tools.common.project import UserError, board_names

WARNING = """This tries the likely signals at a low current and a dim level, and asks what you see.
A strip that does not understand a signal may light fully. So unroll the reel, use a supply and
wires that can carry all of it at full white, and answer "n" at once if it turns bright."""
HAS_EVERY_CHIP = """
try:
    from tmled import SK6812RGBW
    print(True)
except ImportError:
    pass"""


def identify(
    context: typer.Context,
    path: ConfigArgument = Path("tmled.json"),
    port: Annotated[
        str | None, typer.Option(help="A serial port. By default, the one board found.")
    ] = None,
    board: Annotated[
        str,
        typer.Option(
            help=f"One of {', '.join(board_names())}. By default, the one that its firmware names.",
            show_default=False,
        ),
    ] = "pico",
    pin: PinOption = None,
    max_pixels: Annotated[
        int, typer.Option(min=1, max=MAX_STRIP_PIXELS, help="The most that the strip may have.")
    ] = 1024,
    invert: Annotated[bool, typer.Option("--invert", help="The level shifter inverts.")] = False,
    force: Annotated[bool, typer.Option("--force", help="Replace a file that is there.")] = False,
) -> None:
    """Find an unlabelled strip's chip, colour order and length, and write its config.

    It needs an attached board with MicroPython and tmled.

    Example: tmled identify --pin 2
    """
    from tmled_tools.install.find import boards_called, find_board
    from tmled_tools.install.reel import Identifier
    from tmled_tools.install.repl import open_repl
    from tmled_tools.planning.starter import own_timezone, starter_config

    if path.is_file() and not force:
        raise UserError(f"{path} is there already; name another file, or replace it with --force")
    if not path.resolve().parent.is_dir() or path.is_dir():
        raise UserError(f"cannot write {path}; name a file in a folder that exists")
    if os.path.isdir(port := port or find_board()):
        raise UserError(f"{port} is a drive, and this needs MicroPython; see `tmled flash --help`")
    typer.echo(WARNING)
    typer.confirm("Go on?", abort=True)
    with open_repl(port) as repl:
        if not repl.run(HAS_EVERY_CHIP).strip():
            raise UserError(f"the board on {port} lacks this tmled; run `tmled flash` first")
        if not is_given(context, "board"):
            board = [*boards_called("micropython", repl.board_id), board][0]
        pin = checked_pin(pin, board)
        reel = Identifier(repl.run, _ask, pin, max_pixels, invert).identify()
    with replacing(path) as draft:
        config = starter_config(
            board, reel.chip, pin, reel.pixels, None, (), own_timezone(), **reel.keys
        )
        draft.write_bytes(config.encode())
    order = f", in the order {reel.keys['order']}" if "order" in reel.keys else ""
    print(f"It works as {reel.pixels:,} pixels of {reel.chip}{order}.")
    if reel.pixels == max_pixels < MAX_STRIP_PIXELS:
        print("It may be longer; try again with a higher --max-pixels.")
    print(f"Wrote {path}. Install it with `tmled flash --config {path}`.")


def _ask(question: str, answers: Mapping[str, str]) -> str:
    """It takes an answer's key, or its words."""
    keys = {words.partition(":")[0].lower(): key for key, words in answers.items()}
    keys |= {key: key for key in answers}
    typer.echo(f"\n{question}")
    while True:
        typed = typer.prompt(", ".join(f"[{key}] {words}" for key, words in answers.items()))
        if key := keys.get(typed.strip().lower()):
            return key
