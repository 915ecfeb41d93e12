"""What the start of a capture tells: its sample period, its idle level and the likely chip."""

from collections.abc import Iterable

import numpy as np

from tmled_tools.capture.faults import Fault
from tmled_tools.capture.judge import Judge, longest_sample_ns
from tmled_tools.capture.source import Edges, Times
from tmled_tools.sim.datasheets import TIMINGS, US, Timing
from tmled_tools.sim.receiver import MAX_BIT_NS, RATE_TOLERANCE

REST_NS = 20 * US  # longer than any pulse that was meant as one
STOP_FAULTS = {"demo", "reset"}  # of a line that stops, which a chip with no demo would hide
ROUNDING_NS = 1.01  # exports round each time to a nanosecond
JITTER_NS = 20  # more than a fractional divider adds
MIN_EDGES = 16  # fewer would fit some grid by chance
MIN_SAMPLES_IN_A_BIT = 3
MIN_LONG_STRETCHES = 5  # fewer may be a TM1825 that is switched off and on
FAR_TOO_LONG_NS = 5 * US
NEAR = 1.25  # how far off a chip's windows its pulses may be for a header to count as its own


def sample_period_ns(edges: Edges) -> float:
    """The coarsest grid that every edge is on, for files that do not state a sample rate."""
    times_ns = edges[0][1:-1]  # the first and the last may be the capture's own ends
    if len(times_ns) < MIN_EDGES:
        return 1
    times_ns = times_ns - times_ns[0]
    exact_ns = max(float(np.gcd.reduce(np.round(times_ns * 1000).astype(np.int64))) / 1000, 0.001)
    # At 24 MHz and the like, rounding hides the grid from a common divisor.
    for rate_mhz in np.arange(1, 200.1, 0.25):
        period_ns = float(1000 / rate_mhz)
        if period_ns <= exact_ns:
            break
        if _on_grid(times_ns[:100], period_ns) and _on_grid(times_ns, period_ns):
            return period_ns
    return exact_ns


def _on_grid(times_ns: Times, period_ns: float) -> bool:
    errors_ns = times_ns - np.round(times_ns / period_ns) * period_ns
    return bool(np.ptp(errors_ns) <= ROUNDING_NS)


def resting_level(edges: Edges, sample_ns: float) -> int | None:
    """The level at which the line idles, or None if the capture does not show it."""
    times_ns, levels = edges
    if len(levels) < MIN_EDGES:
        return None
    rests = (np.diff(times_ns) >= REST_NS).astype(float)
    rests[[0, -1]] *= 0.4  # before and after a show, a pin may be at either level
    low, high = (rests[levels[:-1] == level].sum() for level in (0, 1))
    if low != high:
        return int(high > low)
    # With no rest to go by: pulses start at a steady rate, and end as the data has it.
    spreads_ns = []
    for level in (0, 1):
        periods_ns = np.diff(times_ns[1:][levels[1:] == level])
        periods_ns = periods_ns[periods_ns <= MAX_BIT_NS]
        spreads_ns.append(float(periods_ns.std()) if len(periods_ns) else 0)
    falling_ns, rising_ns = spreads_ns
    if max(spreads_ns) > 2 * min(spreads_ns) + max(sample_ns, JITTER_NS):
        return int(falling_ns < rising_ns)
    return None


def trials(
    edges: Edges, sample_ns: float, resting: int | None, flip: bool, kinds: Iterable[str] = TIMINGS
) -> list[Judge]:
    """The edges judged as each chip, the likeliest first. `flip` is for a line known to invert."""
    judges = [
        trial(
            kind, edges, sample_ns, TIMINGS[kind].idle_level ^ flip if resting is None else resting
        )
        for kind in kinds
    ]
    return sorted(judges, key=lambda judge: _unlikeliness(judge, flip))


def trial(kind: str, edges: Edges, sample_ns: float, idle_level: int, line: str = "main") -> Judge:
    is_coarse = sample_ns > longest_sample_ns(TIMINGS[kind])
    parting_ns = _parting_ns(TIMINGS[kind], edges, sample_ns, idle_level) if is_coarse else None
    judge = Judge(kind, sample_ns, idle_level, line, parting_ns)
    judge.feed(*edges)
    judge.finish()
    return judge


def _parting_ns(timing: Timing, edges: Edges, sample_ns: float, idle_level: int) -> float | None:
    """A width between all 0s and all 1s, if coarse samples have lost no pulse and leave no doubt.

    A sender's pulses of one kind are alike, so they measure at most one sample apart.
    """
    times_ns, levels = edges
    starts = np.flatnonzero((levels[1:-1] == 1 - idle_level) & (levels[2:] == idle_level)) + 1
    periods_ns = np.diff(times_ns[starts])
    periods = np.round(periods_ns[periods_ns < REST_NS] / sample_ns)
    # A pulse that fell between two samples makes a period twice as long.
    if not len(periods) or np.ptp(periods) > 1 or periods.min() < MIN_SAMPLES_IN_A_BIT:
        return None
    widths = np.unique(np.round((times_ns[starts + 1] - times_ns[starts]) / sample_ns))
    only_zero = (widths + 1) * sample_ns <= timing.one_ns.low
    only_one = (widths - 1) * sample_ns >= timing.zero_ns.high
    is_zero, is_one = only_zero | (widths <= widths[-1] - 2), only_one | (widths >= widths[0] + 2)
    if (is_zero == is_one).any():
        return None
    return float(widths[is_zero].max(initial=widths[0] - 1) + 0.5) * sample_ns


def far_too_long(edges: Edges, stated_sample_ns: float) -> Fault | None:
    """The fault of a line that moves, but whose every stretch is many times a bit."""
    times_ns = edges[0][1:-1]
    lengths_ns = np.diff(times_ns)
    if len(lengths_ns) < MIN_LONG_STRETCHES:
        return None
    first = int(np.median(lengths_ns[1::2]) < np.median(lengths_ns[::2]))
    widths_ns = lengths_ns[first::2]
    if widths_ns.min() - stated_sample_ns < FAR_TOO_LONG_NS:
        return None
    longest_ns = max(timing.one_ns.high for timing in TIMINGS.values())
    limit = f"up to {longest_ns:g} ns"
    at_ns = float(times_ns[first])
    return Fault("far_too_long", at_ns, float(widths_ns[0]), "ns", limit, len(widths_ns))


def is_inverted(judge: Judge, flip: bool) -> bool:
    return judge.idle_level != judge.timing.idle_level ^ flip


def fitting(judges: list[Judge], flip: bool) -> list[str]:
    """The chips among the trials that find no fault."""
    if judges[0].content.good_headers:
        judges = judges[:1]  # another chip might take it too, but would show the header as pixels
    return [
        judge.layout.kind
        for judge in judges
        if judge.pulses
        and judge.sample_ns <= longest_sample_ns(judge.timing)
        and not (judge.faults or is_inverted(judge, flip))
    ]


def _unlikeliness(judge: Judge, flip: bool) -> tuple[float, ...]:
    windows = (judge.timing.zero_ns, judge.timing.one_ns)
    near = "rate" not in judge.faults and all(
        window.low / NEAR <= widths.mean_ns <= window.high * NEAR
        for widths, window in zip(judge.widths, windows, strict=True)
        if widths.count
    )
    content = judge.content
    return (
        not near,
        not content.good_headers,  # the strongest sign, even on an inverted line
        is_inverted(judge, flip),
        bool(judge.layout.header_bits and judge.starts_seen and not content.good_headers),
        len({*judge.faults} - STOP_FAULTS),
        abs((judge.rate_khz or 0) * 1000 / judge.layout.facts.bit_rate_hz - 1) > RATE_TOLERANCE,
        # A TM1825 is sent both kinds of frame. Without that sign, a TM1925 asks for less.
        0 if content.currents and content.has_pixels else 1 + judge.layout.facts.has_command_frames,
        bool(content.surplus_bits),
    )
