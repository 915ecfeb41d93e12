"""Turns an oscilloscope's voltages into levels."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tmled_tools.capture.source import UNKNOWN, Edges, Swing, Times, changes_only

Volts = NDArray[np.float64]

MAX_VOLTS = 100
BINS_PER_VOLT = 100
SPIKE_SAMPLES = 10  # so many at either end are no level
MIN_SWING_V = 0.25  # less is noise on a flat line
HYSTERESIS = 0.15  # of the swing, on each side of its middle
MAX_STEP_NS = 1000  # a table with longer ones may have a row for each change
EVEN_STEPS = 1.02  # times are rounded, so equal steps differ by this much


class Histogram:
    def __init__(self) -> None:
        self._counts = np.zeros(2 * MAX_VOLTS * BINS_PER_VOLT + 1, np.int64)

    def add(self, volts: Volts) -> None:
        known = np.clip(volts[~np.isnan(volts)], -MAX_VOLTS, MAX_VOLTS)
        bins = np.round((known + MAX_VOLTS) * BINS_PER_VOLT).astype(np.intp)
        self._counts += np.bincount(bins, minlength=len(self._counts))

    def swing(self) -> Swing:
        """The medians of the lower and the upper half of its range, which ringing does not move."""
        below = np.cumsum(self._counts)
        total = int(below[-1])
        spikes = min(SPIKE_SAMPLES, total // 100)
        lowest, highest = np.searchsorted(below, [spikes + 1, total - spikes])
        lower = int(below[min((lowest + highest) // 2, len(below) - 1)])
        medians = np.searchsorted(below, [(lower + 1) // 2, (lower + total + 1) // 2])
        low_v, high_v = (round(int(at) / BINS_PER_VOLT - MAX_VOLTS, 2) for at in medians)
        return Swing(low_v, high_v)


@dataclass
class Steps:
    """The times between a table's rows."""

    count: int = 0
    total_ns: float = 0
    longest_ns: float = 0
    last_ns: float | None = None

    def add(self, times_ns: Times) -> None:
        steps_ns = np.diff(times_ns, prepend=[] if self.last_ns is None else [self.last_ns])
        self.count += len(steps_ns)
        self.total_ns += float(steps_ns.sum())
        self.longest_ns = float(steps_ns.max(initial=self.longest_ns))
        self.last_ns = float(times_ns[-1])

    def rate_hz(self) -> float | None:
        """Where times have too few digits for the true rate, it is the rate that they resolve."""
        if not self.total_ns:
            return None
        if self.longest_ns <= EVEN_STEPS * self.total_ns / self.count:
            return 1e9 * self.count / self.total_ns
        return 1e9 / self.longest_ns if self.longest_ns <= MAX_STEP_NS else None


def is_flat(swing: Swing) -> bool:
    return swing.high_v - swing.low_v < MIN_SWING_V


def digitize(times_ns: Times, volts: Volts, swing: Swing) -> Edges:
    """A sample between the two thresholds is left out, so the level before it holds."""
    if is_flat(swing):
        return times_ns[:1], np.zeros(1, np.uint8)
    span_v = swing.high_v - swing.low_v
    is_high = volts >= swing.low_v + (0.5 + HYSTERESIS) * span_v
    is_low = volts <= swing.low_v + (0.5 - HYSTERESIS) * span_v
    in_gap = np.isnan(volts)
    decided = is_high | is_low | in_gap
    levels = np.where(in_gap, UNKNOWN, is_high).astype(np.uint8)
    return changes_only(times_ns[decided], levels[decided])
