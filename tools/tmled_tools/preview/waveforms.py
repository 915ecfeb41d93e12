"""Draws what is on the data lines."""

from pathlib import Path

from matplotlib.figure import Figure

from tmled_tools.sim.chain import Chain

BITS_SHOWN = 8


def draw_waveforms(chains: dict[str, Chain], path: Path) -> None:
    """A few bits of each chain's last frame, with the span in which each pulse has to end."""
    figure = Figure(figsize=(10, 1.3 * len(chains) + 1), layout="constrained")
    figure.suptitle("Emulated data lines. Shaded: where the datasheet lets each pulse end.")
    rows = figure.subplots(len(chains), sharex=True, squeeze=False)[:, 0]
    for axes, (chip, chain) in zip(rows, chains.items(), strict=True):
        frame = next(each for each in reversed(chain.frames) if "10" in each.bits)
        first, idle = frame.bits.rindex("101") - 2, chain.timing.idle_level
        pulses = frame.pulses[first : first + BITS_SHOWN]
        times_us, levels = [-0.3], [idle]
        for (start_ns, width_ns), bit in zip(pulses, frame.bits[first:], strict=False):
            start_us = (start_ns - pulses[0][0]) / 1000
            times_us += [start_us, start_us + width_ns / 1000]
            levels += [1 - idle, idle]
            window = chain.timing.one_ns if bit == "1" else chain.timing.zero_ns
            span_us = (start_us + window.low / 1000, start_us + window.high / 1000)
            axes.axvspan(*span_us, color="tab:green", alpha=0.25, linewidth=0)
            axes.text(start_us + width_ns / 2000, 0.5, bit, ha="center", va="center")
        axes.step([*times_us, times_us[-1] + 0.3], [*levels, idle], where="post")
        axes.set(ylabel=chip, yticks=[0, 1], yticklabels=["low", "high"], ylim=(-0.2, 1.2))
    rows[-1].set_xlabel("µs")
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=100)
