"""Finds the channel that carries LED data, among clocks, enable lines and other buses."""

from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property

import numpy as np

from tmled_tools.capture.channel import Progress, joined, listed
from tmled_tools.capture.source import Edges, Source, Times, changes_only
from tmled_tools.capture.survey import JITTER_NS, MIN_EDGES, REST_NS, sample_period_ns
from tmled_tools.common.project import UserError

ENOUGH_EDGES = 20_000  # of one channel, to tell what it carries
EDGES_HELD = 2_000_000  # of all channels together
QUIET_ONE_IN = 50  # a channel with so few of the busiest one's edges is no rival to it
BIT_PERIODS_NS = (350, 3500)  # well beyond every chip's, since the line may be out of spec
STEADY_SHARE = 0.8  # of the periods. The others are resets and pauses.
PERIOD_SPREAD = 0.15  # a bit-banged 1 may be this much longer than a 0
WIDTHS_APART = 0.12  # of a period, between a 0 and a 1
CLOCK_DUTY_ERROR = 0.05
COARSEST_GRID_NS = 250


class Likeness(IntEnum):
    CLOCK = 0
    OTHER = 1
    ONE_WIDTH = 2  # as a frame of all black has, but also a PWM output
    LED_DATA = 3


@dataclass(frozen=True)
class Choice:
    index: int
    note: str = ""


@dataclass
class _Start:
    """A channel's first edges."""

    index: int
    edges: Edges = field(default_factory=lambda: (np.empty(0), np.empty(0, np.uint8)))

    def __len__(self) -> int:
        return len(self.edges[1])

    def add(self, edges: Edges, most: int) -> None:
        times_ns, levels = changes_only(*joined([self.edges, edges]))
        self.edges = times_ns[:most].copy(), levels[:most].copy()

    @cached_property
    def signature(self) -> int:
        return hash((self.edges[0].tobytes(), self.edges[1].tobytes()))


def choose_channel(source: Source, progress: Progress) -> Choice:
    if len(source.channels) == 1:
        return Choice(0)
    starts = _read_starts(source, progress)
    busy: dict[int, _Start] = {}  # one for each signal, whatever scopes it is listed in
    for start in starts:
        if len(start) > MIN_EDGES:
            busy.setdefault(start.signature, start)
    if not busy:
        return Choice(max(starts, key=len).index)
    likeness = {start.index: _likeness(start.edges, source) for start in busy.values()}
    best = max(likeness.values())
    rivals = [start for start in busy.values() if likeness[start.index] == best]
    rivals = [start for start in rivals if len(start) * QUIET_ONE_IN >= max(map(len, rivals))]
    looks_right = best >= Likeness.ONE_WIDTH
    if len(rivals) > 1:
        problem = "several channels look" if looks_right else "no channel looks"
        names = listed([source.channels[start.index] for start in rivals], len(rivals))
        raise UserError(f"{problem} like LED data; give --channel one of {names}")
    (chosen,) = rivals
    name, count = listed([source.channels[chosen.index]]), len(source.channels)
    note = f"Of {count:,} channels, {name} is the one that looks like LED data."
    if not looks_right:
        note = f"None of its {count:,} channels looks like LED data; {name} comes closest."
    twins = [each for each in starts if each.signature == chosen.signature and each is not chosen]
    if twins:
        note += f" It starts just like {listed([source.channels[each.index] for each in twins])}."
    return Choice(chosen.index, note)


def _read_starts(source: Source, progress: Progress) -> list[_Start]:
    """Reads on until some channel has shown LED data, which may begin long after a clock."""
    most = min(ENOUGH_EDGES, EDGES_HELD // len(source.channels))
    starts = [_Start(index) for index in range(len(source.channels))]
    for block in source.blocks():
        progress(block.share_read)
        unfilled = [start for start in starts if len(start) < most]
        for start in unfilled:
            start.add(block.channel(start.index), most)
        filled = [start for start in unfilled if len(start) == most]
        if len(filled) == len(unfilled) or any(
            _likeness(start.edges, source) == Likeness.LED_DATA for start in filled
        ):
            break
    return starts


def _likeness(edges: Edges, source: Source) -> Likeness:
    """Pulses start at a steady rate, on either kind of edge, and their widths hold the data."""
    sample_ns = 1e9 / source.rate_hz if source.rate_hz else sample_period_ns(edges)
    if sample_ns > COARSEST_GRID_NS and not source.rate_hz:  # round times, as a simulator writes
        sample_ns = source.tick_ns
    slack_ns = sample_ns + JITTER_NS
    times_ns = edges[0][1:]
    found = {_likeness_from(times_ns[first:], slack_ns) for first in (0, 1)}
    return max(found - {Likeness.OTHER}, default=Likeness.OTHER)


def _likeness_from(times_ns: Times, slack_ns: float) -> Likeness:
    """For pulses that start at the first of these edges."""
    periods_ns = np.diff(times_ns[::2])
    period_ns = float(np.median(periods_ns))
    is_steady = np.abs(periods_ns - period_ns) <= slack_ns + PERIOD_SPREAD * period_ns
    if is_steady.mean() < STEADY_SHARE:
        return Likeness.OTHER
    widths_ns = np.diff(times_ns)[::2][: len(periods_ns)][is_steady]
    has_one_width = np.ptp(widths_ns) <= max(slack_ns, WIDTHS_APART * period_ns)
    if has_one_width and abs(widths_ns.mean() / period_ns - 0.5) <= CLOCK_DUTY_ERROR:
        return Likeness.CLOCK
    if not BIT_PERIODS_NS[0] <= period_ns <= BIT_PERIODS_NS[1]:
        return Likeness.CLOCK if has_one_width and period_ns < BIT_PERIODS_NS[0] else Likeness.OTHER
    has_resets = periods_ns.max() >= REST_NS
    return Likeness.ONE_WIDTH if has_one_width and not has_resets else Likeness.LED_DATA
