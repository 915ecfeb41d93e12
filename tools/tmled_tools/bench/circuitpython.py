"""The benchmark on CircuitPython, beside Adafruit's TM1814 library."""

from concurrent.futures import Executor
from pathlib import Path
from typing import Any

from rich import box
from rich.table import Table

from tmled_tools.build import library_sources, source_package
from tmled_tools.project import ON_BOARD
from tmled_tools.sim.firmware import FirmwarePico

PIXELS = 1024
PEER = f"adafruit_tm1814.TM1814PixelBackground(board.GP2, {PIXELS}, brightness={{}})"
STRIP = f"tmled.TM1814(board.GP2, {PIXELS}{{}})"
# A name, what makes it, and the name of the row that it is compared with.
ROWS = [
    ("Adafruit", PEER.format(1.0), None),
    ("Adafruit, brightness", PEER.format(0.5), None),
    ("TM1814", STRIP.format(""), "Adafruit"),
    ("TM1814, brightness", STRIP.format(", brightness=0.5"), "Adafruit, brightness"),
    ("TM1814, gamma", STRIP.format(", gamma=2.2"), "Adafruit"),
    ("AdafruitPixels", f"tmled.AdafruitPixels({STRIP.format('')})", "Adafruit"),
    (
        "AdafruitPixels, brightness",
        f"tmled.AdafruitPixels({STRIP.format('')}, brightness=0.5)",
        "Adafruit, brightness",
    ),
    ("TM1923", f"tmled.TM1923(board.GP2, {PIXELS})", None),
    ("TM1825 (clamp)", f"tmled.TM1825(board.GP2, {PIXELS}, high_speed=True)", None),
]
REST_S = 0.043  # a TM1814 frame
STALL_MS = 30


def boot(uf2: Path) -> FirmwarePico:
    libraries = library_sources("adafruit_led_animation", "adafruit_pioasm", "adafruit_tm1814")
    # The emulator's `pull ifempty` needs autopull. It changes nothing for the CPU.
    peer = "lib/adafruit_tm1814.py"
    libraries[peer] = libraries[peer].replace(b"auto_pull=False", b"auto_pull=True")
    needed = {
        path: data
        for path, data in libraries.items()
        if Path(path).stem in ("__init__", "color", "rainbow") or path.count("/") == 1
    }
    measure = (ON_BOARD / "measure_circuitpython.py").read_bytes()
    board = FirmwarePico(
        uf2, {**source_package(), **needed, "measure.py": measure}, "circuitpython"
    )
    board.run("import board, microcontroller; from measure import *")
    return board


def import_bytes(board: FirmwarePico, statement: str) -> int:
    return board.value(f"kept(lambda: exec({statement!r}, globals()))")


def longest_idle_ms(board: FirmwarePico, code: str) -> float:
    probe = board.probe(2)
    board.run(code)
    board.run_ms(2)
    return max(frame.idle_after_ns for frame in probe.chain("TM1814", 1).frames) / 1e6


def stall_ms(board: FirmwarePico, make: str) -> float:
    """How long the line of a short strip rests while interrupts are off."""
    board.run(f"strip = {make.replace(str(PIXELS), '3')}")
    idle_ms = longest_idle_ms(
        board,
        f"microcontroller.disable_interrupts(); microcontroller.delay_us({1000 * STALL_MS}); "
        "microcontroller.enable_interrupts()",
    )
    release(board)
    return idle_ms


def release(board: FirmwarePico) -> None:
    # The peer's own deinit() raises, after it has done this.
    board.run("getattr(strip, '_sm', strip).deinit(); del strip")


def measure(uf2: Path, peer: bool) -> dict[str, Any]:
    """The peer's rows or ours, on a board of their own, so that neither import helps the other."""
    board = boot(uf2)
    figures: dict[str, Any] = {}
    if peer:
        figures["import"] = import_bytes(board, "import adafruit_tm1814")
    else:
        figures["import"] = import_bytes(board, "import tmled; from tmled import TM1814")
        figures["first"] = import_bytes(board, "tmled.TM1814(2, 1).deinit()")
    rows = [row for row in ROWS if row[1].startswith("adafruit") == peer]
    figures["stall"] = stall_ms(board, rows[0][1])
    for name, make, _ in rows:
        board.run(f"strip = {make}")
        figures[name] = board.value(f"cpu_us(strip, {0 if peer else REST_S})")
        release(board)
    return figures


def run(pool: Executor, uf2: Path) -> list[Table]:
    peer, ours = pool.map(measure, [uf2] * 2, [True, False])
    figures = peer | ours
    speed = Table("1,024 pixels", "fill", "set each", "Rainbow", "show() heap", box=box.MARKDOWN)
    for name, _, rival in ROWS:
        cells = [
            f"{figures[name][work] / 1000:.2f} ms"
            + (f" ({figures[name][work] / figures[rival][work]:.2f}x)" if rival else "")
            for work in ("fill", "set", "rainbow")
        ]
        speed.add_row(name, *cells, f"{figures[name]['allocated']} B")
    stall = f"idle in {STALL_MS} ms with interrupts off"
    other = Table("driver", "import", "first strip's code", stall, box=box.MARKDOWN)
    other.add_row("Adafruit", f"{peer['import']:,} B", "", f"{peer['stall']:.1f} ms")
    other.add_row(
        "TM1814", f"{ours['import']:,} B", f"{ours['first']:,} B", f"{ours['stall']:.1f} ms"
    )
    return [speed, other]
