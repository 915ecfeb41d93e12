"""TM1908 strips whose first chips have their DENL driven, judged by the datasheet's figure 12."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from heapq import merge
from itertools import pairwise

from tmled_tools.sim.chain import Chain
from tmled_tools.sim.datasheets import TIMINGS, US
from tmled_tools.sim.receiver import Edge, Fault

T1_OVER_NS = 4 * US  # from enabling a group to its data
T1_AND_T2_UNDER_NS = 20 * US  # from one group's data to the next's
T4_OVER_NS = 4 * US  # with every group disabled
BIT_NS = 2500 / 3


def gated(data: Sequence[Edge], enable: Sequence[Edge]) -> list[Edge]:
    """What a chip hears: its data line while DENL is low, which it is when nothing drives it."""
    levels: list[int | None] = [None, None]
    heard: list[Edge] = []
    for at_ns, which, level in merge(
        ((at, 0, level) for at, level in data),
        ((at, 1, level) for at, level in enable),
        key=lambda edge: edge[0],
    ):
        levels[which] = level
        result = int(levels[0] == 1 and levels[1] != 1)
        if not heard or heard[-1][1] != result:
            heard.append((at_ns, result))
    return heard


class Bank:
    """`strips[group][strip]` is the chain on that enable line and that data line."""

    def __init__(
        self,
        data: Sequence[Sequence[Edge]],
        enables: Sequence[Sequence[Edge]],
        pixels: int,
        until_ns: float,
    ) -> None:
        self.strips = [
            [Chain("TM1908", pixels, gated(line, enable), until_ns) for line in data]
            for enable in enables
        ]
        self.faults = [fault for group in self.strips for chain in group for fault in chain.faults]
        for line in data:
            pulse_starts = [at for at, level in line if level == 1]
            self.faults += _cycle_faults(pulse_starts, enables)


def _changes(enables: Sequence[Sequence[Edge]]) -> list[tuple[float, int, int]]:
    """When each enable line goes from one driven level to the other, its number and the level."""
    return sorted(
        (at_ns, group, level)
        for group, edges in enumerate(enables)
        for (_, before), (at_ns, level) in pairwise(edges)
        if before is not None and level is not None and level != before
    )


def _cycle_faults(starts: list[float], enables: Sequence[Sequence[Edge]]) -> Iterator[Fault]:
    expected, raised_ns, low = 0, None, set()
    for at_ns, group, level in _changes(enables):
        following = bisect_left(starts, at_ns)
        since_data_ns = at_ns - starts[following - 1] - BIT_NS if following else None
        until_data_ns = starts[following] - at_ns if following < len(starts) else None
        broken = {}
        if level:
            low.discard(group)
            broken["order"] = 0 < expected < len(enables)
            if since_data_ns is not None:
                broken["t3"] = since_data_ns <= TIMINGS["TM1908"].reset_ns.low
            expected, raised_ns = 0, at_ns
        else:
            broken["order"] = low != set(range(group))
            broken["t1"] = until_data_ns is not None and until_data_ns <= T1_OVER_NS
            if group == 0:
                broken["t4"] = raised_ns is not None and at_ns - raised_ns <= T4_OVER_NS
            elif since_data_ns is not None:
                broken["t2"] = since_data_ns <= 0
                broken["t1 + t2"] = since_data_ns + (until_data_ns or 0) >= T1_AND_T2_UNDER_NS
            low.add(group)
            expected = group + 1
        for kind, is_broken in broken.items():
            if is_broken:
                yield Fault(kind, at_ns, f"as DENL{group + 1} goes {'high' if level else 'low'}")
