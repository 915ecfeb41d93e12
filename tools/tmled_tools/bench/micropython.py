"""The benchmark on MicroPython, beside its own neopixel."""

from concurrent.futures import Executor
from dataclasses import dataclass
from itertools import pairwise
from math import ceil
from pathlib import Path
from typing import Any

from rich import box
from rich.table import Table

from tmled_tools.build import compile_module, compiled_package
from tmled_tools.project import ON_BOARD
from tmled_tools.sim.firmware import FirmwarePico

GPIO = 2
PIXELS = 1024


@dataclass(frozen=True)
class Case:
    """A strip, and what the wire needs for it by the datasheet."""

    kind: str
    pixels: int
    bit_ns: float
    reset_us: int = 250
    header_bits: int = 0
    pixels_per_chip: int = 1
    order: str = "GRB"

    @property
    def chip(self) -> str:
        return self.kind.split()[0]

    @property
    def constructor(self) -> str:
        options = f"brightness=0.5, gamma=2.2, order={self.order!r}"
        options += ", high_speed=True" * (self.kind != self.chip)
        return f"tmled.{self.chip}({GPIO}, {self.pixels}, {options})"

    @property
    def wire_fps(self) -> float:
        packets = ceil(self.pixels / self.pixels_per_chip) * self.pixels_per_chip
        bits = self.header_bits + 8 * len(self.order) * packets
        return 1e9 / (bits * self.bit_ns + self.reset_us * 1000)


CASES = [
    Case("TM1814", PIXELS, 1250, header_bits=64, order="WGRB"),
    Case("TM1825", PIXELS, 1250, pixels_per_chip=3),
    Case("TM1825 high speed", 2 * PIXELS, 625, pixels_per_chip=3),
    Case("TM1908", PIXELS, 2500 / 3, reset_us=100, header_bits=72),
    Case("TM1923", PIXELS, 1250),
    Case("TM1925", PIXELS, 1250, pixels_per_chip=3),
]


def boot(uf2: Path) -> FirmwarePico:
    measure = compile_module(ON_BOARD / "measure.py")
    board = FirmwarePico(uf2, {**compiled_package(), "measure.mpy": measure})
    board.run("from measure import *")
    return board


def measure_peer(uf2: Path) -> dict[str, Any]:
    board = boot(uf2)
    board.burst_cycles = 1  # neopixel times each pulse on the CPU
    board.run(f"import machine, neopixel; strip = neopixel.NeoPixel(machine.Pin({GPIO}), {PIXELS})")
    return board.value("cpu_us(strip)")


def measure_memory(board: FirmwarePico, case: Case) -> dict[str, Any]:
    figures = {"import": board.value(f"kept(lambda: getattr(__import__('tmled'), {case.chip!r}))")}
    board.run("import tmled")
    first = f"tmled.{case.chip}({GPIO}, 1, gamma=2).deinit()"
    figures["first"] = board.value(f"kept(lambda: {first})")
    figures["strip"] = board.value(f"kept(lambda: globals().update(strip={case.constructor}))")
    return figures


def measure_strip(uf2: Path, case: Case) -> dict[str, Any]:
    board = boot(uf2)
    figures = measure_memory(board, case) | board.value("cpu_us(strip)")
    figures["allocated"] = board.value("allocated(strip.show)")

    # A TM1825 is watched for a whole turn of its ring, which holds one current frame.
    shown = 32 if case.chip == "TM1825" else 6
    probe = board.probe(GPIO)
    board.run(f"animate(strip, {shown + 2})")
    frames = probe.chain(case.kind, case.pixels).frames[1:]
    pwm = [frame for frame in frames if case.chip != "TM1825" or frame.data[0] != 0xFF]
    starts = [later.start_ns for earlier, later in pairwise(pwm) if later.data != earlier.data]
    starts = starts[:shown]
    span_ns = starts[-1] - starts[0]
    currents = [
        each for each in frames if each not in pwm and starts[0] < each.start_ns < starts[-1]
    ]
    currents_ns = sum(each.end_ns + each.idle_after_ns - each.start_ns for each in currents)
    figures["fps"] = 1e9 * (len(starts) - 1) / span_ns
    figures["share"] = 1e9 * (len(starts) - 1) / (span_ns - currents_ns) / case.wire_fps
    return figures


def tables(peer: dict[str, Any], results: list[dict[str, Any]]) -> list[Table]:
    speed = Table(box=box.MARKDOWN)
    for title in ("strip", "pixels", "show()", "fill()", "set each", "frames/s", "of the wire"):
        speed.add_column(title, no_wrap=True)
    memory = Table(box=box.MARKDOWN)
    for title in ("strip", "import", "first strip's code", "each strip", "copies", "show()"):
        memory.add_column(title, no_wrap=True)

    works = ("show", "fill", "set")
    speed.add_row("neopixel", str(PIXELS), *(f"{peer[work] / 1000:.2f} ms" for work in works))
    for case, figures in zip(CASES, results, strict=True):
        data_bytes = case.pixels * len(case.order)
        cells = []
        for work in works:
            times = peer[work] / figures[work]
            ratio = f" ({times:.{1 if times > 10 else 2}f}x)" * (data_bytes == 3 * PIXELS)
            cells.append(f"{figures[work] / 1000:.2f} ms{ratio}")
        rate = (f"{figures['fps']:.1f}", f"{figures['share']:.1%}")
        speed.add_row(case.kind, str(case.pixels), *cells, *rate)
        sizes = [f"{figures[part]:,} B" for part in ("import", "first", "strip")]
        copies = f"{figures['strip'] / data_bytes:.2f}"
        memory.add_row(case.kind, *sizes, copies, f"{figures['allocated']} B")
    return [speed, memory]


def run(pool: Executor, uf2: Path) -> list[Table]:
    peer = pool.submit(measure_peer, uf2)
    results = list(pool.map(measure_strip, [uf2] * len(CASES), CASES))
    return tables(peer.result(), results)
