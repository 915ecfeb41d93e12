"""Writes simulated lines as a VCD file."""

from collections.abc import Iterator, Mapping, Sequence
from heapq import merge
from pathlib import Path

from vcd.writer import VCDWriter

from tmled_tools.common.files import replacing
from tmled_tools.sim.receiver import Edge


def write_vcd(path: Path, lines: Mapping[str, Sequence[Edge]], until_ns: float) -> None:
    """One wire for each line, to the nearest nanosecond. A level of None is written as z."""

    def changes(name: str) -> Iterator[tuple[int, str, int | None]]:
        return ((round(at_ns), name, level) for at_ns, level in lines[name] if at_ns <= until_ns)

    start_ns = min((round(edges[0][0]) for edges in lines.values() if edges), default=0)
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="\n") as file:
        # Stating the rate keeps a reader from taking the system clock for a sample clock.
        writer = VCDWriter(
            file, "1 ns", date="", comment="Samplerate: 1 GHz", init_timestamp=start_ns
        )
        wires = {
            name: writer.register_var("tmled", "_".join(name.split()), "wire", size=1, init="x")
            for name in lines
        }
        for at_ns, name, level in merge(*map(changes, lines), key=lambda change: change[0]):
            writer.change(wires[name], at_ns, "z" if level is None else level)
        writer.close(max(round(until_ns), start_ns))
