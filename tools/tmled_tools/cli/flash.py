"""tmled flash"""

from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

from tmled_tools.cli.flash_remotely import flash_over_the_network, write_label_for, write_update
from tmled_tools.cli.options import LabelOption
from tmled_tools.cli.prompts import choose_board, confirm, stages
from tmled_tools.common.project import UserError, board_names


def flash(
    port: Annotated[
        str | None,
        typer.Option(help="A serial port or a drive. By default, the one board found."),
    ] = None,
    board: Annotated[
        str | None,
        typer.Option(
            help=f"One of {', '.join(board_names())}. By default, the one that its firmware and "
            "the config name."
        ),
    ] = None,
    config: Annotated[
        Path | None, typer.Option(help="Install this config too, and start its show at power-up.")
    ] = None,
    starter: Annotated[
        bool, typer.Option("--starter", help="The same, with the board's starter config.")
    ] = False,
    force: Annotated[
        bool,
        typer.Option(
            "--force",
            help="Replace the board's own files, or erase a new one, unasked. Install even a show "
            "that does not suit the board.",
        ),
    ] = False,
    delete_unused_pictures: Annotated[
        bool,
        typer.Option(
            "--delete-unused-pictures",
            help="If the show needs their room, delete the board's unused pictures unasked.",
        ),
    ] = False,
    firmware: Annotated[
        Path | None,
        typer.Option(help="For a board in BOOTSEL mode, this MicroPython UF2 and not a download."),
    ] = None,
    debug: Annotated[
        bool, typer.Option("--debug", help="Keep the real names for tracebacks. It takes more RAM.")
    ] = False,
    host: Annotated[
        str | None,
        typer.Option(help="Install over the network, on a board such as porch.local[:port]."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", help="Install nothing, and write a file for the settings page."
        ),
    ] = None,
    label: LabelOption = None,
) -> None:
    """Install the package, and a show if you give one, on a board.

    A board in BOOTSEL mode is erased, and gets MicroPython too.

    Example: tmled flash --config tmled.json
    """
    from tmled_tools.install.flash import NewBoard, install

    if (host is not None) + bool(output) + bool(port or starter or firmware) > 1:
        raise UserError(
            "--host and --output go neither together, nor with --port, --starter or --firmware"
        )
    if label:
        write_label_for(label, config, board)
    if host is not None:
        flash_over_the_network(host, config, force, debug)
        return
    if output:
        write_update(output, config, board, force, debug)
        return
    with stages() as (progress, hide_bar):

        def may_delete(pictures: dict[str, int]) -> bool:
            hide_bar()
            return delete_unused_pictures or _may_delete(pictures)

        done = install(
            port,
            board,
            config=config,
            starter=starter,
            force=force,
            debug=debug,
            may_replace=lambda names: force or _may_replace(names),
            may_delete=may_delete,
            progress=progress,
            if_new=NewBoard(
                firmware,
                announce=lambda text: Console(stderr=True).out(text, highlight=False),
                choose_board=choose_board,
                may_erase=lambda: force or confirm("Erase it?"),
            ),
        )
    count = len(done.written)
    work = f"wrote and verified {count} file{'s' * (count != 1)}" if count else "it was up to date"
    if not done.is_verified:
        work = "it is copied, and the board restarts by itself"
    lines = [f"tmled is on {done.port} ({done.firmware}) {done.form}: {work}."]
    if done.deleted:
        lines.append(f"To make room, it deleted {', '.join(done.deleted)}.")
    if done.show:
        lines.append(f"The show starts at power-up, from {' and '.join(done.show)}.")
    elif not done.is_verified:
        lines.append("It has no show yet: run `tmled flash --starter`, or give --config.")
    if done.has_set_clock:
        lines.append("Its DS3231 is set to this computer's time.")
    if done.must_be_ejected:
        lines.append("Eject the drive before you unplug or reset the board, or files may be lost.")
    Console().out("\n".join(lines), highlight=False)
    for warning in done.warnings:
        Console(stderr=True).out(f"warning: {warning}", highlight=False)


def _may_replace(names: list[str]) -> bool:
    return confirm(f"Replace the board's own {' and '.join(names)}? No copy is kept.")


def _may_delete(pictures: dict[str, int]) -> bool:
    from tmled_tools.install.picture_room import with_sizes

    return confirm(
        f"The board has no room for the new show, which does not use its {with_sizes(pictures)}. "
        f"Delete {'it' if len(pictures) == 1 else 'them'}? No copy is kept."
    )
