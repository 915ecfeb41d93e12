"""The two uses of a run: to watch it in the terminal, or to record its pins."""

import time
from contextlib import suppress
from pathlib import Path

from rich.console import Console
from rich.live import Live

from tmled_tools.capture import write_vcd
from tmled_tools.common.project import UserError
from tmled_tools.preview.keys import Controls, Keyboard, turn_all_knobs
from tmled_tools.preview.pictures import FRAME_MS
from tmled_tools.preview.terminal import Screen, has_keys, picture_text
from tmled_tools.scripts.script import ScriptRun
from tmled_tools.scripts.simulated import SimulatedRun

FRAME_NS = 1e6 * FRAME_MS


def play(job: ScriptRun, seconds: float) -> None:
    """On a terminal, no faster than in real time. Elsewhere, only the last picture is shown."""
    console, board = Console(), job.board
    live = Live(console=console, auto_refresh=False, transient=True)
    keyboard = Keyboard(Controls(board))
    takes_keys = has_keys(console)
    screen = Screen(console, live, keyboard if takes_keys else None)
    drawn_ns, drawn_s = board.now_ns, time.monotonic()

    def draw() -> None:
        nonlocal drawn_ns, drawn_s
        if console.is_terminal and (span_ns := board.now_ns - drawn_ns) >= FRAME_NS:
            screen.show(job.picture())
            time.sleep(max(drawn_s + span_ns / 1e9 - time.monotonic(), 0))
            drawn_ns, drawn_s = board.now_ns, time.monotonic()
            if takes_keys:
                keyboard.poll()

    if isinstance(job, SimulatedRun):
        job.board.importer.builtins["input"] = keyboard.input
    with live, keyboard, suppress(KeyboardInterrupt):
        job.run(seconds, draw)
    picture = job.picture()
    console.print(picture_text(picture, console) if picture else "The script made no strip.")


def record(job: ScriptRun, seconds: float, vcd: Path) -> None:
    turn_all_knobs(job.board)
    job.run(seconds, lambda: None)
    if not job.probes:
        raise UserError("the script made no strip in that time, so there is nothing to write")
    gpios = sorted(job.probes)
    write_vcd(vcd, {f"GP{gpio}": job.probes[gpio].edges for gpio in gpios}, job.board.now_ns)
    first_ns = min(job.probes[gpio].edges[0][0] for gpio in gpios)
    length_ms = (job.board.now_ns - first_ns) / 1e6
    print(f"Wrote {vcd}: {length_ms:,.1f} ms of GPIO {', '.join(map(str, gpios))}.")
