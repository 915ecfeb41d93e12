"""tmled run"""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tmled_tools.cli.options import BoardOption, Runtime, RuntimeOption, a_number, is_given
from tmled_tools.common.project import UserError

if TYPE_CHECKING:
    from tmled_tools.scripts.script import Script, ScriptRun

DEFAULT_S, CAPTURE_S, FIRMWARE_S = 5, 0.1, 2


def run(
    context: typer.Context,
    script: Annotated[Path, typer.Argument(help="A script for the board.")],
    runtime: RuntimeOption = Runtime.micropython,
    board: BoardOption = "pico",
    seconds: Annotated[
        float | None,
        typer.Option(
            min=0.001,
            max=3600,
            callback=a_number,
            help=f"When to press Ctrl-C. Unless given: {FIRMWARE_S} with --firmware, "
            f"{CAPTURE_S} with --vcd, else {DEFAULT_S}.",
        ),
    ] = None,
    vcd: Annotated[
        Path | None, typer.Option(help="Emulate PIO too, and write the pins' signals here.")
    ] = None,
    firmware: Annotated[
        Path | None,
        typer.Option(
            help="A UF2 for the Pico or Pico 2, to run the script on, emulated. It is slow."
        ),
    ] = None,
) -> None:
    """Run your own script on a simulated Pico, and show its strips.

    Keys press its buttons and turn its knobs. Without --firmware, Python costs almost no time
    there, so the board itself will be slower.

    Example: tmled run main.py --vcd capture.vcd
    """
    from tmled_tools.scripts.playing import play, record
    from tmled_tools.scripts.script import Script
    from tmled_tools.scripts.simulated import SimulatedRun

    job: ScriptRun
    if firmware:
        options = {"board": board, "runtime": runtime.value}
        given = {name: value for name, value in options.items() if is_given(context, name)}
        job = _on_firmware(Script(script), firmware, given, bool(vcd))
    else:
        job = SimulatedRun(Script(script), runtime.value, board, is_recorded=bool(vcd))
    seconds = seconds or (FIRMWARE_S if firmware else CAPTURE_S if vcd else DEFAULT_S)
    if vcd:
        record(job, seconds, vcd)
    else:
        play(job, seconds)


def _on_firmware(
    script: "Script", image: Path, given: dict[str, str], is_recorded: bool
) -> "ScriptRun":
    from tmled_tools.scripts.emulated import EmulatedRun, kind_of_image
    from tmled_tools.sim.images import IMAGES

    kind = kind_of_image(image)
    for option, found in zip(("board", "runtime"), IMAGES[kind], strict=True):
        if given.get(option, found) != found:
            raise UserError(f"{image} is for {found}, not {given[option]}; leave out --{option}")
    return EmulatedRun(script, image, kind, is_recorded=is_recorded)
