"""Measures the drivers on the emulated Pico, each beside a peer in the same run."""

from concurrent.futures import ProcessPoolExecutor

from rich.console import Console

from tmled_tools.bench import circuitpython, micropython
from tmled_tools.images import find_uf2

SUITES = {"micropython": micropython, "circuitpython": circuitpython}


def bench(console: Console, runtimes: list[str]) -> None:
    images = {runtime: find_uf2(runtime) for runtime in runtimes}
    console.print("Emulating an RP2040 at 125 MHz. This takes some minutes.")
    for runtime, uf2 in images.items():
        with ProcessPoolExecutor() as pool:
            tables = SUITES[runtime].run(pool, uf2)
        console.print(f"\n{uf2.name}", *tables)
