"""The commands behind the Makefile's targets."""

import argparse
import sys

from rich.console import Console

from tmled_tools import pio
from tmled_tools.project import UserError, board_data


def run(command: str, port: str | None, board: str, runtimes: list[str]) -> None:
    # Each command imports its own module, because some of their libraries are slow to load.
    if command == "build":
        from tmled_tools.build import write_build, write_bundle, write_mip_package

        pio.write_modules()
        write_mip_package()
        facts = board_data(board)
        print(f"{facts['name']}: build/starter.py drives GPIO {facts['default_pin']}.")
        print(
            "Taken:", ", ".join(f"{gpio} ({use})" for gpio, use in facts["reserved_pins"].items())
        )
        print(f"For MicroPython: {write_build(board)}\nFor CircuitPython: {write_bundle()}")
    elif command == "flash":
        from tmled_tools.flash import flash

        print(f"Installed tmled on {flash(port, board)}.")
    elif command == "demo":
        from tmled_tools.demo import demo

        demo(Console())
    elif command == "bench":
        from tmled_tools.bench import bench

        bench(Console(width=240), runtimes)
    else:
        from tmled_tools.images import find_uf2

        print(*map(find_uf2, runtimes), sep="\n")


def main() -> None:
    runtimes = ["micropython", "circuitpython"]
    parser = argparse.ArgumentParser(prog="python -m tmled_tools", description=__doc__)
    parser.add_argument("command", choices=["build", "flash", "demo", "bench", "image"])
    parser.add_argument("--runtimes", nargs="+", choices=runtimes, default=runtimes)
    parser.add_argument("--port", help="the board's serial port or drive, for flash")
    parser.add_argument("--board", default="pico", help="a folder of boards/, for build and flash")
    arguments = parser.parse_args()
    try:
        run(arguments.command, arguments.port, arguments.board, arguments.runtimes)
    except UserError as error:
        sys.exit(f"tmled: {error}")


if __name__ == "__main__":
    main()
