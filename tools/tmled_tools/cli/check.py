"""tmled check"""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from time import monotonic
from typing import Annotated

import typer
from rich.console import Console

from tmled_tools.capture.layout import chips_with, either, kind_of
from tmled_tools.cli.options import HighSpeedOption
from tmled_tools.common.project import UserError

PLOT_SUFFIXES = (".png", ".svg", ".pdf")
QUIET_S = 1  # where no bar can be drawn, work that is over sooner prints nothing
WITH_BACKUP, WITH_BANKS = chips_with("backup_pin"), chips_with("enable_pins")


def check(
    capture: Annotated[Path, typer.Argument(help="A VCD, sigrok .sr or CSV file.")],
    chip: Annotated[
        str | None, typer.Option(help="The chip to judge for. Without it, one is suggested.")
    ] = None,
    high_speed: HighSpeedOption = False,
    channel: Annotated[
        str | None, typer.Option(help="A name, or a position from 0. The default is the LED data.")
    ] = None,
    sample_rate: Annotated[
        str | None, typer.Option(help="Such as 24MHz, in place of what the file shows.")
    ] = None,
    invert: Annotated[
        bool, typer.Option("--invert", help="The probe is ahead of an inverting level shifter.")
    ] = False,
    backup: Annotated[
        bool,
        typer.Option("--backup", help=f"The line goes to the first {either(WITH_BACKUP)}'s FDIN."),
    ] = False,
    bank: Annotated[
        bool,
        typer.Option(
            "--bank", help=f"The line is a data line of a {either(WITH_BANKS)} DENL bank."
        ),
    ] = False,
    plot: Annotated[
        Path | None, typer.Option(help="Draw the waveform to this .png, .svg or .pdf file.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON for scripts.")] = False,
) -> None:
    """Judge a logic analyser's or an oscilloscope's capture as the chip would.

    Exits with 0 if it is in spec, 1 if it is not or cannot be judged, and 2 if it cannot be read.

    Example: tmled check capture.vcd --chip TM1923 --plot capture.png
    """
    from tmled_tools.capture import report
    from tmled_tools.capture.units import parse_rate_hz
    from tmled_tools.capture.verdict import IN_SPEC, Request, check_capture

    if backup and bank:
        raise UserError("a line is a backup line or a bank's; give --backup or --bank, not both")
    takers = WITH_BACKUP if backup else WITH_BANKS if bank else chips_with("high_speed")
    if chip is None and (backup or bank or high_speed):
        chip = takers[0]
    kind = None if chip is None else kind_of(chip, high_speed)
    if (backup or bank) and kind not in takers:
        flag = "--backup" if backup else "--bank"
        raise UserError(f"{flag} is for the {either(takers)}; leave it out for a {kind}")
    if plot and plot.suffix.lower() not in PLOT_SUFFIXES:
        raise UserError(f"--plot takes a file ending in {', '.join(PLOT_SUFFIXES)}; got {plot}")
    rate_hz = None if sample_rate is None else parse_rate_hz(sample_rate)
    line = "backup" if backup else "bank" if bank else "main"

    with _progress("Reading") as progress:
        result = check_capture(Request(capture, kind, channel, rate_hz, invert, line), progress)
    if plot:
        from tmled_tools.capture.plot import draw_capture

        with _progress("Drawing") as progress:
            draw_capture(result, plot, progress)

    console = Console(soft_wrap=True)
    if as_json:
        console.out(json.dumps(report.as_json(result)), highlight=False)
    else:
        for text in report.as_text(result):
            # A pipe on Windows has a code page that may lack the letters of a name.
            text.plain = text.plain.encode(console.encoding, "replace").decode(console.encoding)
            console.print(text)
    if result.verdict != IN_SPEC:
        raise typer.Exit(1)


@contextmanager
def _progress(doing: str) -> Iterator[Callable[[float], None]]:
    """On stderr: a bar on a terminal, and in a log a line for each tenth of a long read."""
    from rich.progress import Progress

    console = Console(stderr=True)
    if console.is_interactive:
        with Progress(console=console, transient=True) as bar:
            task = bar.add_task(doing, total=1)
            yield lambda share: bar.update(task, completed=share)
        return
    started_s, shown = monotonic(), 0

    def log(share: float) -> None:
        nonlocal shown
        if int(share * 10) != shown and monotonic() - started_s >= QUIET_S:
            shown = int(share * 10)
            console.out(f"{doing}: {shown * 10}%", highlight=False)

    yield log
