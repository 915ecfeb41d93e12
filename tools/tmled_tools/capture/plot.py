"""Draws the waveform at a capture's faults, with the chip's windows marked."""

import warnings
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tmled_tools.capture.channel import Progress, edges_of
from tmled_tools.capture.faults import Fault
from tmled_tools.capture.formats import open_capture
from tmled_tools.capture.judge import HISTOGRAM_BIN_NS, HISTOGRAM_BINS, Judge, threshold_ns
from tmled_tools.capture.report import describe, printable
from tmled_tools.capture.verdict import Result
from tmled_tools.common.files import replacing

FAULTS_SHOWN = 4
BITS_BEFORE, BITS_AFTER = 3, 13
MAX_EDGES_SHOWN = 5000  # in a panel
_IDLE_FAULTS = ("pause", "reset", "demo", "group_gap")


@dataclass
class _Panel:
    title: str
    at_ns: float
    from_ns: float
    until_ns: float
    fault: Fault | None = None
    edges: list[tuple[float, int]] = field(default_factory=list)


def draw_capture(result: Result, path: Path, progress: Progress) -> None:
    panels = _panels(result)
    _collect_edges(result, panels, progress)
    figure = Figure(figsize=(11, 1.9 * len(panels) + 2.9), layout="constrained")
    subject = f"{result.request.path.name}, {result.channel}, as a {result.judge.layout.kind}"
    figure.suptitle(printable(f"{subject}: {result.verdict}"), parse_math=False)
    *rows, last = figure.subplots(len(panels) + 1, squeeze=False)[:, 0]
    for axes, panel in zip(rows, panels, strict=True):
        _draw_waveform(axes, panel, result.judge)
    _draw_widths(last, result.judge)
    # matplotlib warns of each letter in a name that its font lacks.
    with replacing(path) as draft, warnings.catch_warnings(action="ignore"):
        figure.savefig(draft, dpi=100)


def _panels(result: Result) -> list[_Panel]:
    judge = result.judge
    bit_ns = 1e6 / (judge.rate_khz or judge.timing.rate_khz.high)

    def panel(title: str, at_ns: float, fault: Fault | None = None) -> _Panel:
        before_ns, after_ns = BITS_BEFORE * bit_ns, BITS_AFTER * bit_ns
        if fault and fault.unit == "ns" and (length_ns := float(fault.measured)) > after_ns:
            reach_ns = max(length_ns, judge.timing.reset_ns.low * (fault.kind == "pause"))
            before_ns, after_ns = 0.1 * reach_ns, 1.15 * reach_ns
        return _Panel(title, at_ns, at_ns - before_ns, at_ns + after_ns, fault)

    if result.faults:
        return [panel(describe(each), each.at_ns, each) for each in result.faults[:FAULTS_SHOWN]]
    if result.decoded and result.decoded["at_ns"] is not None:
        return [panel("The start of the decoded frame", result.decoded["at_ns"])]
    return [panel("The first pulses", judge.first_pulse_ns or 0)]


def _collect_edges(result: Result, panels: list[_Panel], progress: Progress) -> None:
    """Reads the file again, because where the faults are is known only at its end."""
    with open_capture(result.request.path, result.request.rate_hz) as source:
        for times_ns, levels in edges_of(source, result.channel_index, progress):
            for panel in panels:
                first, end = np.searchsorted(times_ns, [panel.from_ns, panel.until_ns])
                if first:
                    panel.edges = [(panel.from_ns, int(levels[first - 1]))]
                shown = slice(first, min(end, first + MAX_EDGES_SHOWN - len(panel.edges)))
                panel.edges += zip(times_ns[shown].tolist(), levels[shown].tolist(), strict=True)
            if times_ns[-1] > max(panel.until_ns for panel in panels):
                break
    for panel in panels:
        if len(panel.edges) >= MAX_EDGES_SHOWN:
            panel.until_ns = panel.edges[-1][0]


def _draw_waveform(axes: Axes, panel: _Panel, judge: Judge) -> None:
    timing, fault = judge.timing, panel.fault
    times_us = [(at_ns - panel.at_ns) / 1000 for at_ns, _ in panel.edges]
    levels = [level if level < 2 else np.nan for _, level in panel.edges]
    from_us, until_us = ((ns - panel.at_ns) / 1000 for ns in (panel.from_ns, panel.until_ns))
    if levels:
        axes.step([*times_us, until_us], [*levels, levels[-1]], where="post", linewidth=1)

    def allow(start_us: float, low_ns: float, high_ns: float) -> None:
        end_us = min(start_us + high_ns / 1000, until_us)
        axes.axvspan(start_us + low_ns / 1000, end_us, color="tab:green", alpha=0.25, linewidth=0)

    if fault and fault.kind in _IDLE_FAULTS:
        if fault.kind != "group_gap":
            allow(0, 0, timing.longest_pause_ns)
            allow(0, timing.reset_ns.low, min(timing.reset_ns.high, timing.demo_after_ns))
    elif len(levels) <= 4 * (BITS_BEFORE + BITS_AFTER):
        for start_us, end_us, level in zip(times_us[1:], times_us[2:], levels[1:], strict=False):
            if level == 1 - judge.idle_level:
                bit = int((end_us - start_us) * 1000 > threshold_ns(timing))
                window = (timing.zero_ns, timing.one_ns)[bit]
                allow(start_us, window.low, window.high)
                axes.text((start_us + end_us) / 2, 0.5, str(bit), ha="center", va="center")
    if fault and fault.unit == "ns":
        axes.plot([0, float(fault.measured) / 1000], [1.15, 1.15], "|-", color="tab:red")
    axes.set_title(panel.title, loc="left", fontsize="medium", parse_math=False)
    axes.set(yticks=[0, 1], yticklabels=["low", "high"], ylim=(-0.2, 1.3), xlim=(from_us, until_us))
    axes.set_xlabel(f"µs from {panel.at_ns / 1e6:.6f} ms. Green: where a pulse or an idle may end.")


def _draw_widths(axes: Axes, judge: Judge) -> None:
    bounds_ns = np.arange(HISTOGRAM_BINS + 1) * HISTOGRAM_BIN_NS
    axes.stairs(judge.histogram, bounds_ns, fill=True)
    for window in (judge.timing.zero_ns, judge.timing.one_ns):
        axes.axvspan(window.low, window.high, color="tab:green", alpha=0.25, linewidth=0)
    axes.set_title("Every pulse, and the windows for 0 and 1", loc="left", fontsize="medium")
    axes.set(ylim=(0.5, 2 * max(int(judge.histogram.max()), 5)), xlim=(0, bounds_ns[-1]))
    axes.set(yscale="log", ylabel="pulses", xlabel="width, ns (longer ones are at the right edge)")
