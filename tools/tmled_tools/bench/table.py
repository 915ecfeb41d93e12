"""Lays the figures out as tables."""

from collections.abc import Iterable, Mapping

from rich import box
from rich.table import Table

from tmled_tools.bench.limit import SPARE_BYTES, Result
from tmled_tools.bench.measure import Figures
from tmled_tools.bench.rows import Row

TIMES = {"show": "show()", "fill": "fill()", "set": "set each", "rainbow": "animate"}
OTHERS = ("heap", "a frame allocates", "frames/s", "of the wire", "longest idle")
RUNTIMES = {"micropython": "MP", "circuitpython": "CP", "micropython_2": "MP, Pico 2"}


def new_table() -> Table:
    table = Table(box=box.MARKDOWN)
    for title in ("on", "what", "pixels", *TIMES.values(), *OTHERS):
        table.add_column(title, no_wrap=True)
    return table


def standalone_table(results: Iterable[tuple[str, str, Figures]]) -> Table:
    """From the runtime, the name and the figures of each case."""
    table = Table(box=box.MARKDOWN)
    for title in ("on", "config", "first valid frame", "first light", "heap in use", "4 kB blocks"):
        table.add_column(title, no_wrap=True)
    for runtime, name, figures in results:
        times = (f"{figures[moment]:,.0f} ms" for moment in ("dark", "lit"))
        sizes = (f"{figures['heap']:,} B", f"{figures['blocks']:.0f}")
        table.add_row(RUNTIMES[runtime], name, *times, *sizes)
    return table


def limit_table(results: Iterable[tuple[str, Result]]) -> Table:
    """From the image and the result of each seed."""
    table = Table(box=box.MARKDOWN)
    next_size = f"the next, which is refused, with {SPARE_BYTES:,} B less"
    for title in ("on", "the largest that validate passes", "on the firmware", next_size):
        table.add_column(title, no_wrap=True)
    for image, result in results:
        passed = "FAILS" if result.free_bytes is None else f"runs, {result.free_bytes:,} B free"
        table.add_row(image, result.description, passed, "fails" if result.is_tight else "RUNS")
    return table


def light_table(results: Iterable[tuple[str, bool, Figures]]) -> Table:
    """From the chip, whether it dims smoothly, and the figures of each case."""
    table = Table(box=box.MARKDOWN)
    for title in ("chip", "dimming", "greys at 5%", "orange at 1%: light", "green to red"):
        table.add_column(title, no_wrap=True)
    for chip, is_smooth, figures in results:
        shares = (f"{figures[name]:.0%}" for name in ("light", "ratio"))
        table.add_row(chip, "smooth" if is_smooth else "plain", str(figures["greys"]), *shares)
    return table


def live_table(results: Iterable[tuple[str, Figures, Figures]]) -> Table:
    """From the name of each case, its figures and the peer's."""
    table = Table(box=box.MARKDOWN)
    titles = ("whole frames shown", "the most a second", "last packet to the line", "heap a frame")
    for title in ("stream", *titles):
        table.add_column(title, no_wrap=True)
    for name, ours, peer in results:
        most = f"{ours['most_fps']:.0f} ({ours['most_fps'] / peer['most_fps']:.1f}x)"
        latency = f"{ours['latency_ms']:.1f} ms"
        table.add_row(name, f"{ours['whole']:.0%}", most, latency, f"{ours['allocated']:,.0f} B")
        figures = f"{peer['whole']:.0%}", f"{peer['most_fps']:.0f}", ""
        table.add_row("*a plain loop*", *figures, f"{peer['allocated']:,.0f} B")
    return table


def web_table(results: Mapping[str, Figures]) -> Table:
    """From each case by its name. The first is the peer."""
    table, peer = Table(box=box.MARKDOWN), next(iter(results.values()))
    for title in ("every 200 ms", "new frames a second", "the slowest answer", "free heap"):
        table.add_column(title, no_wrap=True)
    for name, figures in results.items():
        rate = f"{figures['fps']:.1f} ({figures['fps'] / peer['fps']:.2f}x)"
        slowest = f"{figures['slowest_ms']:.0f} ms" if figures["slowest_ms"] else ""
        table.add_row(name, rate, slowest, f"{figures['free']:,.0f} B")
    return table


def full_table(lanes: int, results: Mapping[tuple[str, str | None], float]) -> Table:
    """From each effect, with any that it fades in from. The peer is `solid`."""
    table, peer_fps = Table(box=box.MARKDOWN), results["solid", None]
    for title in (f"on {lanes} x 1,024 pixels", "new frames a second"):
        table.add_column(title, no_wrap=True)
    for (effect, before), fps in results.items():
        name = f"{before} fading to {effect}" if before else effect
        table.add_row(name, f"{fps:.1f} ({fps / peer_fps:.2f}x)")
    return table


def _time(figures: Figures, peer: Figures | None, work: str) -> str:
    if work not in figures:
        return ""
    text = f"{figures[work] / 1000:.2f} ms"
    if not (peer and work in peer):
        return text
    ratio = figures[work] / peer[work]
    return f"{text} ({ratio:.2f}x)" if ratio > 0.5 else f"{text} (1/{1 / ratio:.3g})"


def add_row(table: Table, runtime: str, row: Row, figures: Figures, peer: Figures | None) -> None:
    length, fps = figures["length"], figures.get("fps")
    idle = f"{figures['idle_ms']:.2f} ms" if "idle_ms" in figures else ""
    table.add_row(
        RUNTIMES[runtime],
        f"*{row.name}*" if peer is None else row.name,
        f"{row.strips} x " * (row.strips > 1) + f"{length:,}",
        *(_time(figures, peer, work) for work in TIMES),
        f"{figures['heap']:,} B" if "heap" in figures else "",
        f"{figures['allocated']} B" if "allocated" in figures else "",
        f"{fps:.1f}" if fps else "",
        f"{fps * row.wire.frame_s(length):.0%}" if fps else "",
        idle if row.refreshes else "no refresh",
    )


def add_heap(table: Table, runtime: str, name: str, heap_bytes: int) -> None:
    table.add_row(RUNTIMES[runtime], name, *[""] * (1 + len(TIMES)), f"{heap_bytes:,} B")


def sequences_table(results: Iterable[tuple[str, str, Figures]]) -> Table:
    """From each case's runtime and name. The file has 40 frames a second."""
    table = Table(box=box.MARKDOWN)
    for title in ("on", "a busy sequence", "frames a second", "dropped", "heap", "heap a frame"):
        table.add_column(title, no_wrap=True)
    for runtime, name, figures in results:
        timing = (
            (f"{figures['rate']:.1f}", f"{figures['dropped']}") if "rate" in figures else ("", "")
        )
        heap = f"{figures['heap']:,} B", f"{figures['allocated']:,.0f} B"
        table.add_row(RUNTIMES[runtime], name, *timing, *heap)
    return table


def sound_table(results: Iterable[tuple[str, str, Figures]]) -> Table:
    """From each case's runtime and source."""
    table = Table(box=box.MARKDOWN)
    titles = ("an analysis", "heap for one", "frames a second", "a click to the line")
    for title in ("on", "microphone", *titles):
        table.add_column(title, no_wrap=True)
    for runtime, source, figures in results:
        analysis = f"{figures['analysis_ms']:.2f} ms", f"{figures['allocated']:,} B"
        delay = f"{figures['delay_ms']:.0f} ms" if "delay_ms" in figures else ""
        table.add_row(RUNTIMES[runtime], source, *analysis, f"{figures['rate']:.1f}", delay)
    return table
