"""tmled uf2"""

from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

from tmled_tools.cli.options import ConfigBoardOption, LabelOption, chosen_board


def uf2(
    context: typer.Context,
    firmware: Annotated[
        Path, typer.Argument(help="The board's stock MicroPython UF2, 1.27 or newer.")
    ],
    config: Annotated[Path, typer.Option(help="The show's config.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The UF2 file to write.")],
    board: ConfigBoardOption = "pico",
    force: Annotated[
        bool, typer.Option("--force", help="Take even a show that does not suit the board.")
    ] = False,
    debug: Annotated[
        bool, typer.Option("--debug", help="Keep the real names for tracebacks. It takes more RAM.")
    ] = False,
    label: LabelOption = None,
) -> None:
    """Join MicroPython, the package and a config into one file to drag onto a board.

    Example: tmled uf2 RPI_PICO-v1.28.0.uf2 --config tmled.json --board pico -o show.uf2
    """
    from tmled_tools.install.label import write_label
    from tmled_tools.install.uf2 import join

    board = chosen_board(context, board, config)
    if label:
        write_label(label, config, board)
        print(f"Wrote {label}, which shows the admin password.")
    joined = join(firmware, config, board, output, force=force, debug=debug)
    Console().out(
        f"Wrote {output} ({len(joined.uf2) >> 10:,} kB): {joined.firmware}, tmled {joined.form}, "
        f"and {config}.\nHold BOOTSEL while you plug the board in, and copy the file to its drive. "
        "It replaces every file on the board.",
        highlight=False,
    )
    for warning in joined.warnings:
        Console(stderr=True).out(f"warning: {warning}", highlight=False)
