"""The smaller commands behind the Makefile's targets."""

import subprocess
import sys
from enum import StrEnum
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

from tmled_tools.cli.options import BoardOption, Runtime
from tmled_tools.common.project import IS_INSTALLED, ROOT, UserError, board_data


class Image(StrEnum):
    micropython = "micropython"
    circuitpython = "circuitpython"
    micropython_w = "micropython_w"
    micropython_2 = "micropython_2"
    circuitpython_2 = "circuitpython_2"


Runtimes = Annotated[list[Image] | None, typer.Argument(help="The two for the Pico unless given.")]
# The runtimes may follow this word.
RuntimesWord = Annotated[bool, typer.Option("--runtimes", hidden=True)]


def _need_checkout() -> None:
    if IS_INSTALLED:
        raise UserError("this command changes tmled's own files; run it in a checkout, with make")


def _need_extra(module: str) -> None:
    if not find_spec(module):
        raise UserError(
            f"this command is for working on tmled, and needs {module}; run it with make, or "
            'install the extra: pip install ".[test]"'
        )


def repl(
    port: Annotated[str | None, typer.Option(help="Such as COM4 or /dev/ttyACM0.")] = None,
) -> None:
    """Open the REPL of a MicroPython board, without stopping its show.

    Example: tmled repl --port COM4
    """
    connect = ["connect", f"port:{port}"] if port else []
    raise typer.Exit(subprocess.call([sys.executable, "-m", "mpremote", *connect, "repl"]))


def demo(
    plot: Annotated[Path, typer.Option(help="Where to draw the waveforms.")] = Path(
        "build/waveform.png"
    ),
) -> None:
    """Play some effects, then drive all five chips from an emulated Pico and time the pulses.

    Example: tmled demo
    """
    from tmled_tools.preview.demo import demo as run_demo

    run_demo(Console(), plot)


def build(board: BoardOption = "pico") -> None:
    """Write the generated files, then .mpy files and a bundle to build/.

    Example: tmled build --board pico_w
    """
    _need_checkout()
    _need_extra("adafruit_pioasm")
    from tmled_tools.generate.everything import write_all
    from tmled_tools.packaging.outputs import write_build, write_bundle

    facts = board_data(board)
    write_all()
    print(f"{facts['name']}: build/starter.py drives GPIO {facts['default_pin']}.")
    print("Taken:", ", ".join(f"{gpio} ({use})" for gpio, use in facts["reserved_pins"].items()))
    print(f"For MicroPython: {write_build(board)}\nFor CircuitPython: {write_bundle()}")


def gallery() -> None:
    """Write docs/gallery.md and its pictures, and the pictures of the guide.

    Example: tmled gallery
    """
    from tmled_tools.generate.gallery import write_gallery
    from tmled_tools.generate.guide import write_guide_pictures

    _need_checkout()
    write_gallery(ROOT / "docs")
    write_guide_pictures(ROOT / "docs")


def bench(runtimes: Runtimes = None, _word: RuntimesWord = False) -> None:
    """Measure speed and memory on the emulated Pico.

    Example: tmled bench micropython
    """
    _need_extra("adafruit_neopxl8")
    from tmled_tools.bench.run import bench as run_bench

    run_bench(Console(width=240), [each.value for each in runtimes or Runtime])


def firmware(runtimes: Runtimes = None) -> None:
    """Find or download the firmware images that the emulator boots, and print their paths.

    Example: tmled firmware micropython
    """
    from tmled_tools.sim.images import find_uf2

    for runtime in runtimes or Runtime:
        print(find_uf2(runtime.value))
