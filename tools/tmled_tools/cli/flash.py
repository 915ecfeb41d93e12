"""tmled flash"""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

from tmled_tools.common.project import board_names


def flash(
    port: Annotated[
        str | None,
        typer.Option(help="A serial port or a CIRCUITPY drive. By default, the one board found."),
    ] = None,
    board: Annotated[
        str | None,
        typer.Option(
            help=f"One of {', '.join(board_names())}. By default, the one its firmware names."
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
        typer.Option("--force", help="Replace the board's main.py, code.py and config unasked."),
    ] = False,
) -> None:
    """Install the package, and a show if you give one, on the attached board.

    Example: tmled flash --config tmled.json
    """
    from tmled_tools.install.flash import install

    with _stages() as progress:
        done = install(
            port,
            board,
            config=config,
            starter=starter,
            may_replace=lambda names: force or _ask(names),
            progress=progress,
        )
    count = len(done.written)
    work = f"wrote and verified {count} file{'s' * (count != 1)}" if count else "it was up to date"
    lines = [f"tmled is on {done.port} ({done.firmware}) {done.form}: {work}."]
    if done.show:
        lines.append(f"The show starts at power-up, from {' and '.join(done.show)}.")
    Console().out("\n".join(lines), highlight=False)
    for warning in done.warnings:
        Console(stderr=True).out(f"warning: {warning}", highlight=False)


def _is_interactive() -> bool:
    return all(stream and stream.isatty() for stream in (sys.stdin, sys.stderr))


def _ask(names: list[str]) -> bool:
    question = f"Replace the board's own {' and '.join(names)}? No copy is kept."
    try:
        return _is_interactive() and typer.confirm(question, err=True)
    except typer.Abort:
        return False


@contextmanager
def _stages() -> Iterator[Callable[[str, float], None]]:
    """On stderr: a bar on a terminal, and in a log a line for each stage."""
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
        yield update
