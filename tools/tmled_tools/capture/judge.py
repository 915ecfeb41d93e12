"""Judges a line's timing a chunk of edges at a time, and cuts it into frames.

It applies the rules of sim.receiver, with two differences: it holds only the frame under way, and
it allows for sampling. A measured duration is less than one sample from the true one, so a fault
is a duration that is a whole sample or more beyond its limit.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tmled_tools.capture.content import MAX_FRAME_BITS, MAX_PAUSES, Content, Frame, Pause
from tmled_tools.capture.faults import Fault, Faults
from tmled_tools.capture.layout import Layout
from tmled_tools.capture.source import UNKNOWN, Edges, Levels, Times, changes_only
from tmled_tools.capture.units import show_ns
from tmled_tools.sim.bank import T1_OVER_NS
from tmled_tools.sim.datasheets import TIMINGS, Timing
from tmled_tools.sim.receiver import MAX_BIT_NS, RATE_TOLERANCE

Mask = NDArray[np.bool_]

IDLE, ACTIVE = 0, 1
HISTOGRAM_BIN_NS, HISTOGRAM_BINS = 10, 150  # the last bin takes every longer pulse


def longest_sample_ns(timing: Timing) -> float:
    """A longer sample could lose a pulse, step over a window, or turn a 0 into a 1."""
    zero, one = timing.zero_ns, timing.one_ns
    between_ns = one.low - zero.high or np.inf  # where they touch, no sample rate would do
    return min(zero.low, zero.high - zero.low, between_ns, one.high - one.low)


def threshold_ns(timing: Timing) -> float:
    """Longer pulses are taken to be meant as a 1."""
    return (timing.zero_ns.high + timing.one_ns.low) / 2


@dataclass
class Widths:
    """The pulses taken for one value of a bit."""

    count: int = 0
    total_ns: float = 0
    least_ns: float = np.inf
    most_ns: float = 0

    def add(self, widths_ns: Times) -> None:
        self.count += len(widths_ns)
        self.total_ns += float(widths_ns.sum())
        self.least_ns = float(widths_ns.min(initial=self.least_ns))
        self.most_ns = float(widths_ns.max(initial=self.most_ns))

    @property
    def mean_ns(self) -> float:
        return self.total_ns / self.count


@dataclass(frozen=True)
class _Runs:
    """The stretches between one edge and the next."""

    start_ns: Times
    length_ns: Times
    period_ns: Times  # the length with that of the run before
    pulse: Mask
    idle: Mask
    follows_pulse: Mask
    precedes_pulse: Mask
    runs_into_end: Mask  # active until the capture stops


class Judge:
    def __init__(
        self,
        kind: str,
        sample_ns: float,
        idle_level: int,
        line: str = "main",
        parting_ns: float | None = None,
    ) -> None:
        """`parting_ns` is known to lie between every 0 and every 1, however coarse the samples."""
        self.parting_ns = parting_ns
        self.layout, self.timing = Layout(kind), TIMINGS[kind]
        self.idle_level = idle_level  # as captured, which for an inverted line is not the chip's
        self.sample_ns = sample_ns
        self._slack_ns = sample_ns * 0.999  # a whole sample is a fault, despite rounding
        self.faults = Faults()
        self.content = Content(self.layout, line, sample_ns, self.faults)
        self.widths = (Widths(), Widths())
        self.histogram = np.zeros(HISTOGRAM_BINS, np.int64)
        self.marginal = self.ambiguous = self.held_dark = 0
        self.whole_frames = self.cut_frames = self.starts_seen = self.ends_seen = 0
        self.first_pulse_ns: float | None = None
        self.longest_idle_ns = self._bit_periods_ns = 0.0
        self._bit_periods = 0
        self._frame = Frame(start_seen=False)
        # The run under way, and the state, length and standing of the one before it.
        self._open: Edges = (np.empty(0), np.empty(0, np.uint8))
        self._before = (UNKNOWN, 0.0, False)

    @property
    def pulses(self) -> int:
        return int(self.histogram.sum())

    @property
    def rate_khz(self) -> float | None:
        return 1e6 * self._bit_periods / self._bit_periods_ns if self._bit_periods else None

    def feed(self, times_ns: Times, levels: Levels) -> None:
        states = np.where(levels == UNKNOWN, UNKNOWN, levels == 1 - self.idle_level)
        times_ns, states = changes_only(
            np.concatenate([self._open[0], times_ns]),
            np.concatenate([self._open[1], states.astype(np.uint8)]),
        )
        self._open = times_ns[-1:], states[-1:]
        if len(states) > 1:
            runs = self._runs(times_ns, states)
            is_one, bad_pulse = self._judge_pulses(runs)
            reset, bad_pause = self._judge_idles(runs)
            bad_rest = self._judge_rests(runs, reset)
            self._cut_frames(runs, is_one, reset, bad_pulse | bad_pause | bad_rest)

    def finish(self) -> None:
        self._close_frame(end_seen=False)

    def _runs(self, times_ns: Times, states: Levels) -> _Runs:
        state_before, length_before_ns, pulse_before = self._before
        state, after, length_ns = states[:-1], states[1:], np.diff(times_ns)
        begun = (state == ACTIVE) & (np.append(state_before, state[:-1]) == IDLE)
        if self.layout.model.dark_while_low:  # holding it low is how a TM1825 is switched off
            held = begun & (length_ns >= self.timing.reset_ns.low)
            self.held_dark += int(held.sum())
            begun &= ~held & (after == IDLE)
        pulse = begun & (after == IDLE)
        self._before = (int(state[-1]), float(length_ns[-1]), bool(pulse[-1]))
        return _Runs(
            start_ns=times_ns[:-1],
            length_ns=length_ns,
            period_ns=length_ns + np.append(length_before_ns, length_ns[:-1]),
            pulse=pulse,
            idle=state == IDLE,
            follows_pulse=np.append(pulse_before, pulse[:-1]),
            precedes_pulse=after == ACTIVE,
            runs_into_end=begun & ~pulse,
        )

    def _report(self, kind: str, runs: _Runs, where: Mask, limit: str) -> Mask:
        if count := int(where.sum()):
            first = where.argmax()
            at_ns, length_ns = float(runs.start_ns[first]), float(runs.length_ns[first])
            self.faults.add(Fault(kind, at_ns, length_ns, "ns", limit, count))
        return where

    def _judge_pulses(self, runs: _Runs) -> tuple[Mask, Mask]:
        """Returns which runs are a 1, and which leave their frame unreadable."""
        timing, width_ns, slack_ns = self.timing, runs.length_ns, self._slack_ns
        is_one = width_ns > (self.parting_ns or threshold_ns(timing))
        could_be_either = (width_ns < timing.zero_ns.high + slack_ns) & (
            width_ns > timing.one_ns.low - slack_ns
        )
        bad = runs.pulse & could_be_either & (self.parting_ns is None)
        self.ambiguous += int(bad.sum())
        for bit, (name, window) in enumerate((("zero", timing.zero_ns), ("one", timing.one_ns))):
            mine = runs.pulse & (is_one == bit)
            # A pulse that the capture cuts off can still be too long already.
            begun = mine | (runs.runs_into_end & is_one) if bit else mine
            short = mine & (width_ns <= window.low - slack_ns)
            long = begun & (width_ns >= window.high + slack_ns)
            bad |= self._report(f"{name}_short", runs, short, f"{window} ns")
            bad |= self._report(f"{name}_long", runs, long, f"{window} ns")
            outside = (width_ns.round(3) < window.low) | (width_ns.round(3) > window.high)
            self.marginal += int((mine & outside & ~short & ~long).sum())
            self.widths[bit].add(width_ns[mine])
        bins = np.minimum(width_ns[runs.pulse].round(3) // HISTOGRAM_BIN_NS, HISTOGRAM_BINS - 1)
        self.histogram += np.bincount(bins.astype(np.intp), minlength=HISTOGRAM_BINS)
        if self.first_pulse_ns is None and runs.pulse.any():
            self.first_pulse_ns = float(runs.start_ns[runs.pulse.argmax()])
        return is_one, bad

    def _judge_idles(self, runs: _Runs) -> tuple[Mask, Mask]:
        """Returns which runs are a reset, and which leave their frame unreadable."""
        timing, length_ns, slack_ns = self.timing, runs.length_ns, self._slack_ns
        shortest, pause_ns = timing.reset_ns.low, timing.longest_pause_ns
        rest = runs.idle & runs.follows_pulse  # the wait for the first frame is nobody's fault
        inner = rest & runs.precedes_pulse
        over_a_pause = runs.idle & (length_ns >= pause_ns + slack_ns)
        # An idle that the capture cuts off may have been any longer.
        reset = runs.idle & (length_ns > shortest - slack_ns) | over_a_pause & ~inner
        limit = f"up to {show_ns(pause_ns)}, or {show_ns(shortest)} or more"
        bad = self._report("pause", runs, over_a_pause & ~reset, limit)
        demo = rest & (length_ns >= timing.demo_after_ns + slack_ns)
        self._report("demo", runs, demo, f"under {show_ns(timing.demo_after_ns)}")
        too_long = rest & ~demo & (length_ns >= timing.reset_ns.high + slack_ns)
        limit = f"{show_ns(shortest)} to {show_ns(timing.reset_ns.high)}"
        self._report("reset", runs, too_long, limit)
        self.longest_idle_ns = float(length_ns[rest].max(initial=self.longest_idle_ns))
        return reset, bad

    def _judge_rests(self, runs: _Runs, reset: Mask) -> Mask:
        """Returns which runs leave their frame unreadable."""
        bad, length_ns = np.zeros_like(reset), runs.length_ns
        between = runs.idle & runs.follows_pulse & runs.precedes_pulse & ~reset
        follows_one = runs.period_ns - length_ns > (self.parting_ns or threshold_ns(self.timing))
        for bit, window in enumerate(self.timing.rests_ns or ()):
            beyond_ns = np.maximum(window.low - length_ns, length_ns - window.high)
            wrong = between & (follows_one == bit) & (beyond_ns >= self._slack_ns)
            bad |= self._report(("zero_rest", "one_rest")[bit], runs, wrong, f"{window} ns")
        return bad

    def _cut_frames(self, runs: _Runs, is_one: Mask, reset: Mask, bad: Mask) -> None:
        # Besides resets, frames end at whatever is neither a pulse nor idle: a gap in the capture.
        ends = np.flatnonzero(reset | ~(runs.pulse | runs.idle))
        between = runs.idle & runs.follows_pulse & runs.precedes_pulse & ~reset
        in_step = between & (runs.period_ns <= MAX_BIT_NS)
        gap = between & ~in_step
        paused = between & (runs.length_ns > T1_OVER_NS - self._slack_ns)
        self._bit_periods += int(in_step.sum())
        self._bit_periods_ns += float(runs.period_ns[in_step].sum())

        def per_frame(values: NDArray[Any]) -> list[float]:
            sums = np.append(0, np.cumsum(values))
            return np.diff(sums[np.concatenate([[0], ends, [len(values)]])]).tolist()

        bits = (is_one[runs.pulse] + np.uint8(ord("0"))).tobytes().decode()
        pulse_starts_ns = runs.start_ns[runs.pulse]
        pauses = (
            np.cumsum(runs.pulse)[paused].tolist(),
            (runs.start_ns + runs.length_ns)[paused].tolist(),
            runs.period_ns[paused].tolist(),
        )
        columns = (runs.pulse, paused, bad, in_step, runs.period_ns * in_step, gap)
        totals = zip(*map(per_frame, (*columns, runs.period_ns * gap)), strict=True)
        next_bit = next_pause = 0
        for (count, pause_count, faulty, periods, periods_ns, gaps, gaps_ns), is_reset in zip(
            totals, [*reset[ends].tolist(), None], strict=True
        ):
            frame = self._frame
            if count and not frame.bit_count:
                frame.start_ns = float(pulse_starts_ns[next_bit])
            room = MAX_PAUSES - len(frame.pauses)
            for at in range(next_pause, next_pause + min(int(pause_count), room)):
                bits_before = frame.bit_count + pauses[0][at] - next_bit
                frame.pauses.append(Pause(bits_before, pauses[1][at], pauses[2][at]))
            frame.bits += bits[
                next_bit : next_bit + min(int(count), MAX_FRAME_BITS - len(frame.bits))
            ]
            frame.bit_count += int(count)
            frame.bit_periods += int(periods)
            frame.bit_periods_ns += periods_ns
            frame.gaps += int(gaps)
            frame.gaps_ns += gaps_ns
            frame.readable &= not faulty
            next_bit += int(count)
            next_pause += int(pause_count)
            if is_reset is not None:
                self._close_frame(end_seen=is_reset)

    def _close_frame(self, end_seen: bool) -> None:
        frame, self._frame = self._frame, Frame(start_seen=end_seen)
        if not frame.bit_count:
            return
        whole = frame.start_seen and end_seen
        self.whole_frames += whole
        self.cut_frames += not whole
        self.starts_seen += frame.start_seen
        self.ends_seen += end_seen
        if whole or frame.bit_count >= 24:  # the mean of a few bits may be all jitter or pause
            self._judge_rate(frame)
        if frame.start_seen:
            self.content.take(frame, end_seen)

    def _judge_rate(self, frame: Frame) -> None:
        count, total_ns = frame.bit_periods, frame.bit_periods_ns
        if not count:
            count, total_ns = frame.gaps, frame.gaps_ns
        if not count:
            return
        # Each unbroken row of bits is measured to within one sample.
        error_ns = self.sample_ns * (frame.gaps + 1)
        accepted = self.timing.rate_khz
        longest_ns = 1e6 * count / (accepted.low * (1 - RATE_TOLERANCE))
        shortest_ns = 1e6 * count / (accepted.high * (1 + RATE_TOLERANCE))
        if not shortest_ns - error_ns <= total_ns <= longest_ns + error_ns:
            limit = f"{accepted} kHz, give or take {RATE_TOLERANCE:.0%}"
            self.faults.add(Fault("rate", frame.start_ns, 1e6 * count / total_ns, "kHz", limit))
            frame.readable = False
