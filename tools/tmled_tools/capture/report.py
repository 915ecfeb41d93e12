"""A verdict as text for people, and as JSON for scripts."""

from collections.abc import Iterator
from dataclasses import asdict
from itertools import groupby, islice
from typing import Any

from rich.text import Text

from tmled_tools.capture.faults import TITLES, Fault
from tmled_tools.capture.units import show_ns, show_rate, show_time
from tmled_tools.capture.verdict import CANNOT_JUDGE, IN_SPEC, OUT_OF_SPEC, Result

RUNS_SHOWN = 8  # of equal pixels, and of groups
_STYLES = {IN_SPEC: "bold green", OUT_OF_SPEC: "bold red", CANNOT_JUDGE: "bold yellow"}
_RATE_FROM = {"option": "as given", "file": "as the file states", "edges": "going by the edges"}


def as_json(result: Result) -> dict[str, Any]:
    judge = result.judge
    zero_ns, one_ns = (
        {
            "count": each.count,
            "min": round(each.least_ns, 1),
            "mean": round(each.mean_ns, 1),
            "max": round(each.most_ns, 1),
        }
        if each.count
        else None
        for each in judge.widths
    )
    return {
        "verdict": result.verdict,
        "file": str(result.request.path),
        "format": result.format_name,
        "channel": result.channel,
        "channel_guessed": result.request.channel is None,
        "levels_v": result.swing and {"low": result.swing.low_v, "high": result.swing.high_v},
        "chip": result.kind,
        "chip_guessed": result.request.kind is None,
        "chips_that_fit": result.fitting,
        "sample_rate_hz": round(1e9 / judge.sample_ns),
        "sample_rate_from": result.rate_from,
        "whole_frames": judge.whole_frames,
        "cut_frames": judge.cut_frames,
        "zero_ns": zero_ns,
        "one_ns": one_ns,
        "bit_rate_khz": judge.rate_khz and round(judge.rate_khz, 1),
        "longest_idle_ns": round(judge.longest_idle_ns, 1),
        "faults": list(map(_fault_as_json, result.faults)),
        "doubts": result.doubts,
        "notes": result.notes,
        "decoded": result.decoded,
    }


def _fault_as_json(fault: Fault) -> dict[str, Any]:
    found = asdict(fault) | {"at_ns": round(fault.at_ns, 1)}
    if isinstance(fault.measured, float) and fault.unit != "V":
        found["measured"] = round(fault.measured, 1)
    return found


def as_text(result: Result) -> Iterator[Text]:
    """Lines of rich Text, in which no name can be taken for markup."""
    yield _row("capture", f"{result.request.path} ({result.format_name}), channel {result.channel}")
    if result.kind:
        guess = "" if result.request.kind else " (a guess; name yours with --chip)"
        yield _row("chip", result.kind + guess)
    if result.swing:
        yield _row("levels", f"{result.swing.low_v:.2f} V low, {result.swing.high_v:.2f} V high")
    if result.has_pulses:
        yield from _timing(result)
    for fault in result.faults:
        yield _row("fault", describe(fault), "red")
    for doubt in result.doubts:
        yield _row("doubt", doubt, "yellow")
    if result.decoded:
        yield from _decoded(result.decoded)
    for note in result.notes:
        yield _row("note", note)
    yield Text(result.verdict.capitalize() + ".", _STYLES[result.verdict])


def _timing(result: Result) -> Iterator[Text]:
    judge = result.judge
    yield _row(
        "sampling",
        f"{show_rate(1e9 / judge.sample_ns)}, {_RATE_FROM[result.rate_from]}: "
        f"durations are good to {show_ns(judge.sample_ns, 3)}",
    )
    yield _row("frames", f"{judge.whole_frames:,} whole, {judge.cut_frames:,} cut off")
    for bit, window in enumerate((judge.timing.zero_ns, judge.timing.one_ns)):
        if (widths := judge.widths[bit]).count:
            span = f"{widths.least_ns:.0f} to {widths.most_ns:.0f} ns"
            yield _row(f"{bit} pulses", f"{widths.count:,} of {span} (limit {window} ns)")
    if judge.rate_khz:
        yield _row("bit rate", f"{judge.rate_khz:.0f} kHz (limit {judge.timing.rate_khz} kHz)")
    if judge.longest_idle_ns:
        yield _row("idle", f"up to {show_ns(judge.longest_idle_ns)}")


def describe(fault: Fault) -> str:
    measured = fault.measured
    if not isinstance(measured, str):
        is_long = fault.unit == "ns" and measured >= 10_000
        decimals = 2 if fault.unit == "V" else 0
        measured = show_ns(measured, 6) if is_long else f"{measured:.{decimals}f} {fault.unit}"
    limit = fault.limit if fault.kind == "header" else f"limit: {fault.limit}"
    again = f"; {fault.count:,} in all" if fault.count > 1 else ""
    return f"{TITLES[fault.kind]}: {measured} at {show_time(fault.at_ns)} ({limit}){again}"


def printable(text: str) -> str:
    """A name from a file may hold control characters, which a terminal would obey."""
    return "".join(each if each.isprintable() else "?" for each in text)


def _row(label: str, text: str, style: str = "bold") -> Text:
    return Text.assemble((f"{label:<10}", style), printable(text))


def _decoded(decoded: dict[str, Any]) -> Iterator[Text]:
    strips, colors = decoded["strips"], ", ".join(decoded["colors"])
    if decoded["at_ns"] is not None:
        which = "frame" if decoded["whole"] else "start of the frame"
        bank = f", for a DENL bank of {len(strips):,} groups" if len(strips) > 1 else ""
        yield _row("decoded", f"the {which} at {show_time(decoded['at_ns'])}, as {colors}{bank}")
    for number, strip in enumerate(strips[:RUNS_SHOWN], 1):
        if len(strips) > 1:
            yield _row("group", str(number))
        if strip["mode"]:
            yield _row("mode", strip["mode"])
        yield from _runs("currents", strip["current_ma"], " mA")
        yield from _runs("pixels", strip["pixels"], "")
    if len(strips) > RUNS_SHOWN:
        yield _row("group", "--json has the rest")


def _runs(label: str, values: list[list[float] | None], unit: str) -> Iterator[Text]:
    first = 0
    for value, run in islice(groupby(values), RUNS_SHOWN):
        last = first + len(list(run)) - 1
        shown = ", ".join(f"{each:g}" for each in value) + unit if value else "not in the capture"
        yield _row("" if first else label, f"{first}{f'-{last}' * (last > first)}: {shown}")
        first = last + 1
    if first < len(values):
        yield _row("", f"and {len(values) - first:,} more; --json has them all")
