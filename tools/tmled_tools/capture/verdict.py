"""Takes a capture from the file to the verdict."""

from dataclasses import dataclass, field
from itertools import chain
from pathlib import Path
from typing import Any

from tmled_tools.capture import survey
from tmled_tools.capture.channel import Progress, edges_of, joined, named_channel
from tmled_tools.capture.choice import Choice, choose_channel
from tmled_tools.capture.content import MAX_FRAME_BITS
from tmled_tools.capture.faults import Fault
from tmled_tools.capture.formats import open_capture
from tmled_tools.capture.judge import Judge, longest_sample_ns
from tmled_tools.capture.source import Swing
from tmled_tools.capture.units import show_ns, show_rate
from tmled_tools.capture.volts import is_flat
from tmled_tools.sim.datasheets import TIMINGS

SURVEYED_EDGES = 100_000
PLAUSIBLE_HIGH_V = (1, 7)  # beyond these, the scope has its probe wrong
LEVELS = ("low", "high")
IN_SPEC, OUT_OF_SPEC, CANNOT_JUDGE = "in spec", "out of spec", "cannot judge"


@dataclass(frozen=True)
class Request:
    path: Path
    kind: str | None = None  # a key of TIMINGS
    channel: str | None = None
    rate_hz: float | None = None
    invert: bool = False
    line: str = "main"


@dataclass
class Result:
    request: Request
    format_name: str
    channel: str
    channel_index: int
    rate_from: str  # "option", "file" or "edges"
    judge: Judge
    fitting: list[str]  # the chips that find no fault in the start of the capture
    swing: Swing | None = None
    has_pulses: bool = False  # of a length that could be data
    faults: list[Fault] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # why it cannot be called in spec
    notes: list[str] = field(default_factory=list)
    decoded: dict[str, Any] | None = None

    @property
    def kind(self) -> str | None:
        return self.request.kind or (self.judge.layout.kind if self.has_pulses else None)

    @property
    def verdict(self) -> str:
        return OUT_OF_SPEC if self.faults else CANNOT_JUDGE if self.doubts else IN_SPEC


def check_capture(request: Request, progress: Progress = lambda _: None) -> Result:
    with open_capture(request.path, request.rate_hz) as source:
        if request.channel is None:
            choice = choose_channel(source, progress)
        else:
            choice = Choice(named_channel(source, request.channel))
        index = choice.index
        chunks = edges_of(source, index, progress)
        first_chunks, count = [], 0
        for chunk in chunks:
            first_chunks.append(chunk)
            if (count := count + len(chunk[1])) >= SURVEYED_EDGES:
                break
        all_read = joined(first_chunks)
        start = all_read[0][:SURVEYED_EDGES], all_read[1][:SURVEYED_EDGES]

        sample_ns = 1e9 / source.rate_hz if source.rate_hz else survey.sample_period_ns(start)
        sample_ns = max(sample_ns, source.tick_ns)
        resting = survey.resting_level(start, sample_ns)
        trials = survey.trials(start, sample_ns, resting, request.invert)
        kind = request.kind or trials[0].layout.kind
        idle_level = TIMINGS[kind].idle_level ^ request.invert if resting is None else resting
        judge = Judge(kind, sample_ns, idle_level, request.line)
        for chunk in chain([all_read], chunks):
            judge.feed(*chunk)
        judge.finish()

    too_long = survey.far_too_long(start, sample_ns if source.rate_hz else 0)
    result = Result(
        request,
        source.format_name,
        source.channels[index],
        index,
        "option" if request.rate_hz else "file" if source.rate_hz else "edges",
        judge,
        survey.fitting(trials, request.invert),
        source.swing(index),
        bool(judge.pulses and not too_long),
    )
    if too_long:
        result.faults.append(too_long)
        result.notes.append(
            "This is not LED data as it stands. Check the pin and --channel, the file's unit of "
            "time, and that the sample rate was some MHz."
        )
    elif sample_ns > (longest_ns := longest_sample_ns(judge.timing)):
        # Pulses may be missing altogether, so even the idle times mean nothing.
        result.doubts.append(
            f"The sample rate, {show_rate(1e9 / sample_ns)}, is too low to judge a {kind}. "
            f"Capture at {show_rate(1e9 / longest_ns)} or more."
        )
        coarse = survey.trial(kind, start, sample_ns, idle_level, request.line)
        if coarse.parting_ns and (decoded := coarse.content.decoded()):
            result.decoded = decoded
            result.notes.append("Every 0 still differs from every 1, so the values are shown.")
    elif not judge.pulses:
        result.faults.append(Fault("no_signal", float(start[0][0]), 0, "pulses", "a frame or more"))
        result.notes.append("Check the probe, its ground and --channel, and that the show runs.")
    else:
        result.decoded = judge.content.decoded()
        result.faults = _faults(judge, request.invert)
        result.doubts = _doubts(judge)
        result.notes = _notes(result)
    if result.rate_from == "edges" and result.doubts:
        result.notes.append(
            "If the sample rate was higher than the edges show, give --sample-rate."
        )
    if result.swing:
        _judge_levels(result, result.swing, judge.first_pulse_ns or float(start[0][0]))
    if choice.note:
        result.notes.insert(0, choice.note)
    return result


def _judge_levels(result: Result, swing: Swing, at_ns: float) -> None:
    timing, faults = result.judge.timing, []
    if is_flat(swing):
        result.notes.append(f"The line stays at about {swing.low_v:.1f} V.")
        return
    if result.request.invert:
        result.notes.append("The levels are not judged, since the probe is ahead of the shifter.")
        return
    if swing.high_v < timing.high_from_v:
        limit = f"{timing.high_from_v:g} V or more"
        faults.append(Fault("high_level", at_ns, swing.high_v, "V", limit))
    if swing.low_v > timing.low_up_to_v:
        limit = f"up to {timing.low_up_to_v:g} V"
        faults.append(Fault("low_level", at_ns, swing.low_v, "V", limit))
    result.faults[:0] = faults
    if not PLAUSIBLE_HIGH_V[0] <= swing.high_v <= PLAUSIBLE_HIGH_V[1]:
        result.notes.append(
            f"A high of {swing.high_v:g} V is unlikely. Set the oscilloscope to DC coupling, and "
            "to its probe's 1x or 10x."
        )
    elif swing.high_v < timing.high_from_v:
        result.notes.append(
            "A Pico's 3.3 V is too little for these chips: put a level shifter such as a 74AHCT125 "
            "before DIN. If there is one, probe after it, with DC coupling."
        )


def _faults(judge: Judge, invert: bool) -> list[Fault]:
    faults = sorted(judge.faults.values(), key=lambda fault: fault.at_ns)
    if survey.is_inverted(judge, invert):
        seen, wanted = (f"idles {LEVELS[at]}" for at in (judge.idle_level, 1 - judge.idle_level))
        faults.insert(0, Fault("inverted", judge.first_pulse_ns or 0, seen, "", wanted))
    return faults


def _doubts(judge: Judge) -> list[str]:
    doubts, timing = [], judge.timing
    if judge.ambiguous:
        doubts.append(
            f"At this sample rate, {judge.ambiguous:,} pulses could be a 0 or a 1. Sample faster."
        )
    for bit, (name, window) in enumerate((("zero", timing.zero_ns), ("one", timing.one_ns))):
        widths = judge.widths[bit]
        at_fault = judge.faults.keys() & {f"{name}_short", f"{name}_long"}
        if widths.count and not at_fault and round(widths.mean_ns, 3) not in window:
            doubts.append(
                f"The {bit} pulses average {widths.mean_ns:.0f} ns, outside {window} ns but by "
                "less than a sample. The sample rate is too low to settle it."
            )
    if not (judge.starts_seen and judge.ends_seen):
        doubts.append(
            f"No reset comes {'after' if judge.starts_seen else 'before'} a frame: the longest "
            f"idle after a pulse is {show_ns(judge.longest_idle_ns)}, and a reset takes "
            f"{show_ns(timing.reset_ns.low)}. Capture for longer, or lengthen the reset."
        )
    return doubts


def _notes(result: Result) -> list[str]:
    judge, content = result.judge, result.judge.content
    modes = {strip["mode"] for strip in result.decoded["strips"]} if result.decoded else set()
    others = " or ".join(kind for kind in result.fitting if kind != result.kind)
    guessed = result.request.kind is None
    notes = []
    if survey.is_inverted(judge, result.request.invert):
        notes.append(
            "The rest was judged with the line turned over. Change invert= in the driver, or give "
            "--invert if the probe is ahead of an inverting level shifter."
        )
    elif guessed and result.faults and not result.fitting:
        notes.append(f"No chip fits; the {result.kind} comes closest. Name yours with --chip.")
    if others and (guessed or result.faults):
        also = "also " if result.kind in result.fitting else ""
        notes.append(f"The start of the capture would {also}suit a {others}.")
    if judge.marginal:
        notes.append(
            f"{judge.marginal:,} pulses measure outside their window by less than a sample, "
            "which sampling alone can cause."
        )
    if content.surplus_bits:
        notes.append(f"A frame ends with {content.surplus_bits} bits that fill no whole chip.")
    if content.truncated:
        notes.append(f"Only the first {MAX_FRAME_BITS:,} bits of a frame are decoded.")
    if judge.held_dark:
        notes.append("The line is held low for a time, which switches the outputs off.")
    if "test" in modes:
        notes.append("The chips are told to enter their factory test.")
    swap_after_ns = getattr(judge.layout.model, "swap_after_ns", None)  # if it has two inputs
    if "auto" in modes and swap_after_ns and judge.longest_idle_ns >= swap_after_ns:
        notes.append(
            f"The line idles for {show_ns(judge.longest_idle_ns)}. In auto mode the chip turns to "
            f"its other input after {show_ns(swap_after_ns)}."
        )
    return notes
