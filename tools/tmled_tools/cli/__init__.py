"""The `tmled` command. Each subcommand loads its slow libraries only when it runs."""

import os
import sys
from typing import Annotated

import typer

from tmled import __version__
from tmled._driver.chips import MAIN_CHIP_NAMES
from tmled_tools.capture.layout import either
from tmled_tools.cli import (
    calc,
    check,
    developing,
    flash,
    identify,
    image,
    init,
    live,
    previews,
    run,
    schedule,
    sequence,
    traceback,
    uf2,
    validate,
)
from tmled_tools.common.project import UserError

USER_ERROR_STATUS = 2

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for command in (
    previews.preview,
    previews.effects,
    run.run,
    init.init,
    identify.identify,
    validate.validate,
    schedule.schedule,
    image.image,
    sequence.sequence,
    flash.flash,
    uf2.uf2,
    developing.repl,
    traceback.traceback,
    live.serve,
    live.send,
    check.check,
    calc.calc,
    developing.demo,
    developing.firmware,
):
    app.command()(command)
for command in (developing.build, developing.gallery, developing.bench):
    app.command(hidden=True)(command)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"tmled {__version__}")
        raise typer.Exit


@app.callback(
    help=f"Preview, install and check shows for {either(MAIN_CHIP_NAMES)} LED strips, "
    "and for others such as the WS2812B.\n\n"
    "Example: tmled preview --chip TM1814 --effect fire"
)
def tmled(
    _version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    """Takes the options that come before a subcommand."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):  # a name may have letters that the console lacks
        getattr(stream, "reconfigure", dict)(errors="backslashreplace")
    try:
        app(prog_name="tmled")
    except UserError as error:
        print(f"tmled: {error}", file=sys.stderr)
        sys.exit(USER_ERROR_STATUS)
    except BrokenPipeError:  # as from `| head`. Python would try the pipe again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
