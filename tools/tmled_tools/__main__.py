"""The commands behind the Makefile's targets."""

import argparse
import sys

from rich.console import Console

from tmled_tools import pio
from tmled_tools.project import UserError


def run(command: str, port: str | None) -> None:
    # Each command imports its own module, because some of their libraries are slow to load.
    if command == "build":
        from tmled_tools.build import write_build

        pio.write_modules()
        print(f"Compiled to {write_build()}")
    elif command == "flash":
        from tmled_tools.flash import flash

        print(f"Installed tmled on {flash(port)}. Open the REPL with `make repl`.")
    elif command == "demo":
        from tmled_tools.demo import demo

        demo(Console())
    elif command == "bench":
        from tmled_tools.bench import bench

        bench(Console(width=140))
    else:
        from tmled_tools.images import micropython_uf2

        print(micropython_uf2())


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m tmled_tools", description=__doc__)
    parser.add_argument("command", choices=["build", "flash", "demo", "bench", "image"])
    parser.add_argument("--port", help="the board's serial port, for flash")
    arguments = parser.parse_args()
    try:
        run(arguments.command, arguments.port)
    except UserError as error:
        sys.exit(f"tmled: {error}")


if __name__ == "__main__":
    main()
