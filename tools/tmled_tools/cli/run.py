"""tmled run"""

import time
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console
from rich.live import Live

from tmled_tools.cli.options import BoardOption, Runtime, RuntimeOption, a_number
from tmled_tools.common.project import UserError

USUAL_S, CAPTURE_S = 5, 0.1


def run(
    script: Annotated[Path, typer.Argument(help="A script for the board.")],
    runtime: RuntimeOption = Runtime.micropython,
    board: BoardOption = "pico",
    seconds: Annotated[
        float | None,
        typer.Option(
            min=0.001,
            max=3600,
            callback=a_number,
            help=f"When to press Ctrl-C: {USUAL_S} unless given, or {CAPTURE_S} with --vcd.",
        ),
    ] = None,
    vcd: Annotated[
        Path | None, typer.Option(help="Emulate PIO too, and write the pins' signals here.")
    ] = None,
) -> None:
    """Run your own script on a simulated Pico, and show its strips.

    Python costs almost no time there, so the board itself will be slower.

    Example: tmled run main.py --vcd capture.vcd
    """
    from tmled_tools.capture import write_vcd
    from tmled_tools.preview.pictures import FRAME_MS
    from tmled_tools.preview.script import ScriptRun
    from tmled_tools.preview.terminal import picture_text

    job = ScriptRun(script, runtime.value, board, wired=bool(vcd))
    if vcd:
        job.run(seconds or CAPTURE_S, lambda: None)
        if not job.probes:
            raise UserError(f"{script} made no strip in that time, so there is nothing to write")
        write_vcd(
            vcd,
            {f"GP{gpio}": job.probes[gpio].edges for gpio in sorted(job.probes)},
            job.board.now_ns,
        )
        gpios = ", ".join(map(str, sorted(job.probes)))
        print(f"Wrote {vcd}: {job.board.now_ns / 1e6:,.1f} ms of GPIO {gpios}.")
        return

    console, start_s, drawn_ns = Console(), time.monotonic(), 0.0

    def draw() -> None:
        nonlocal drawn_ns
        if console.is_terminal and job.board.now_ns - drawn_ns >= 1e6 * FRAME_MS:
            drawn_ns = job.board.now_ns
            live.update(picture_text(job.picture() or [[]], console), refresh=True)
            time.sleep(max(start_s + drawn_ns / 1e9 - time.monotonic(), 0))

    with (
        Live(console=console, auto_refresh=False, transient=True) as live,
        suppress(KeyboardInterrupt),
    ):
        job.run(seconds or USUAL_S, draw)
    picture = job.picture()
    console.print(picture_text(picture, console) if picture else "The script made no strip.")
