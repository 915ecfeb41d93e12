"""Questions and progress, for the commands that install."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress

import typer
from rich.console import Console

from tmled_tools.common.project import board_data


def _is_interactive() -> bool:
    return all(stream and stream.isatty() for stream in (sys.stdin, sys.stderr))


def confirm(question: str) -> bool:
    try:
        return _is_interactive() and typer.confirm(question, err=True)
    except typer.Abort:
        return False


def choose_board(names: list[str]) -> str | None:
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


def ask_password() -> str:
    """A script gives it as a line of the input."""
    if _is_interactive():
        return str(typer.prompt("The board's admin password", hide_input=True, err=True))
    return sys.stdin.readline().rstrip("\r\n") if sys.stdin else ""


@contextmanager
def stages() -> Iterator[tuple[Callable[[str, float], None], Callable[[], None]]]:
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
