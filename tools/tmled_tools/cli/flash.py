"""tmled flash"""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

from tmled_tools.cli.options import LabelOption
from tmled_tools.common.files import replacing
from tmled_tools.common.project import UserError, board_data, board_names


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
        _write_label(label, config, board)
    if host is not None:
        _flash_over_the_network(host, config, force, debug)
        return
    if output:
        _write_update(output, config, board, force, debug)
        return
    with _stages() as (progress, hide_bar):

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
                choose_board=_choose_board,
                may_erase=lambda: force or _confirm("Erase it?"),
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


def _board_for_the_network(config: Path | None, board: str | None) -> str:
    from tmled_tools.planning.config import board_named_in
    from tmled_tools.remote.updating import USUAL_BOARD

    return board or (config and board_named_in(config)) or USUAL_BOARD


def _write_label(path: Path, config: Path | None, board: str | None) -> None:
    from tmled_tools.install.label import write_label

    write_label(path, config, _board_for_the_network(config, board))
    print(f"Wrote {path}, which shows the admin password.")


def _write_update(
    path: Path, config: Path | None, board: str | None, force: bool, debug: bool
) -> None:
    from tmled_tools.remote.updating import update_for_the_page

    board = _board_for_the_network(config, board)
    if path.suffix.lower() != ".tmu":
        raise UserError(f"--output is a file that ends in .tmu, got {path}")
    content = update_for_the_page(config, board, force=force, debug=debug)
    with replacing(path) as draft:
        draft.write_bytes(content)
    note = f" It has {config} in it, with its passwords." * bool(config)
    print(f"Wrote {path}, for the settings page of a {board_data(board)['name']}.{note}")


def _flash_over_the_network(host: str, config: Path | None, force: bool, debug: bool) -> None:
    from tmled_tools.remote.link import HttpLink
    from tmled_tools.remote.updating import update

    question = "The board's config was changed on its settings page. Replace it? No copy is kept."
    with closing(HttpLink(host)) as link, _stages() as (progress, _):
        done = update(
            link,
            config,
            force=force,
            debug=debug,
            ask_password=_ask_password,
            may_replace=lambda: force or _confirm(question),
            progress=progress,
        )
    parts = ["package"] * done.has_new_package + ["show"] * done.has_new_show
    print(
        f"{link.name} runs the new {' and '.join(parts)}."
        if parts
        else f"{link.name} was up to date."
    )
    for warning in done.warnings:
        Console(stderr=True).out(f"warning: {warning}", highlight=False)


def _ask_password() -> str:
    """A script gives it as a line of the input."""
    if _is_interactive():
        return str(typer.prompt("The board's admin password", hide_input=True, err=True))
    return sys.stdin.readline().rstrip("\r\n") if sys.stdin else ""


def _is_interactive() -> bool:
    return all(stream and stream.isatty() for stream in (sys.stdin, sys.stderr))


def _may_replace(names: list[str]) -> bool:
    return _confirm(f"Replace the board's own {' and '.join(names)}? No copy is kept.")


def _may_delete(pictures: dict[str, int]) -> bool:
    from tmled_tools.install.picture_room import with_sizes

    return _confirm(
        f"The board has no room for the new show, which does not use its {with_sizes(pictures)}. "
        f"Delete {'it' if len(pictures) == 1 else 'them'}? No copy is kept."
    )


def _choose_board(names: list[str]) -> str | None:
    if not _is_interactive():
        return None
    by_number = {str(number): name for number, name in enumerate(names, 1)}
    for number, name in by_number.items():
        typer.echo(f"{number}. {board_data(name)['name']} ({name})", err=True)
    with suppress(typer.Abort):
        while True:
            answer = typer.prompt(f"Which board is it, 1 to {len(names)}", err=True).strip().lower()
            if answer in by_number or answer in names:
                return by_number.get(answer, answer)
    return None


def _confirm(question: str) -> bool:
    try:
        return _is_interactive() and typer.confirm(question, err=True)
    except typer.Abort:
        return False


@contextmanager
def _stages() -> Iterator[tuple[Callable[[str, float], None], Callable[[], None]]]:
    """On stderr: a bar on a terminal, and in a log a line for each stage.

    It gives a function that reports progress, and one that hides the bar until the next report.
    """
    from rich.progress import Progress

    console = Console(stderr=True)
    bar = Progress(console=console, transient=True)
    task = bar.add_task("", total=1)

    def update(doing: str, share: float) -> None:
        if not console.is_interactive:
            if doing != bar.tasks[0].description:
                console.out(f"{doing}...", highlight=False)
        elif not bar.live.is_started:  # no sooner, or it would draw over the question
            stack.enter_context(bar)
        bar.update(task, description=doing, completed=share)

    with ExitStack() as stack:
        yield update, stack.close
