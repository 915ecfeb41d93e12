"""Runs an example through driver, PIO and chip models, and shows what the strips would."""

from pathlib import Path

from rich.console import Console
from rich.table import Table

from tmled._driver.chips import load_chip
from tmled_tools.common.project import DATA, UserError
from tmled_tools.preview.light import screen_colors
from tmled_tools.preview.pictures import effect_preview
from tmled_tools.preview.terminal import animate, picture_text
from tmled_tools.preview.waveforms import draw_waveforms
from tmled_tools.sim.chain import Chain
from tmled_tools.sim.datasheets import Window
from tmled_tools.sim.host import HostPico

EXAMPLE = DATA / "examples" / "five_chips.py"
GPIOS = {"TM1814": 2, "TM1825": 3, "TM1908": 4, "TM1923": 5, "TM1925": 6}  # as it wires them
PIXELS = 60
RUN_MS = 12
EFFECTS = ("rainbow", "fire", "fireworks")
EFFECT_S = 2


def simulate() -> dict[str, Chain]:
    board = HostPico()
    probes = {chip: board.probe(gpio) for chip, gpio in GPIOS.items()}
    board.run(EXAMPLE.read_text(encoding="utf-8"))
    board.run_ms(RUN_MS)
    return {chip: probe.chain(chip, PIXELS) for chip, probe in probes.items()}


def timing_table(chains: dict[str, Chain]) -> Table:
    table = Table("chip", "0 pulse, ns", "1 pulse, ns", "rate, kHz", "reset, us", "faults")
    table.caption = "Measured on the emulated pin, with the datasheet's range beneath"
    for chip, chain in chains.items():
        frame, timing = chain.frames[-2], chain.timing
        widths = [width for each in chain.frames for _, width in each.pulses]
        cells = []
        for window in (timing.zero_ns, timing.one_ns):
            inside = [round(width) for width in widths if width in window]
            cells.append(f"{Window(min(inside), max(inside))}\n[dim]{window}")
        reset_us = Window(timing.reset_ns.low / 1000, timing.reset_ns.high / 1000)
        cells.append(f"{frame.rate_khz:.1f}\n[dim]{timing.rate_khz}")
        cells.append(f"{frame.idle_after_ns / 1000:.0f}\n[dim]{reset_us}")
        table.add_row(chip, *cells, str(len(chain.faults)))
    return table


def demo(console: Console, picture: Path) -> None:
    console.print("Some of the effects, through the encoder and the chip models:")
    for name in EFFECTS:
        console.print(name, style="dim")
        animate(console, effect_preview("TM1814", PIXELS, name, {}), EFFECT_S)
    console.print(f"\nRunning {EXAMPLE.relative_to(DATA)} on an emulated Pico.\n")
    chains = simulate()
    for chip, chain in chains.items():
        console.print(f"{chip} ", picture_text([screen_colors(chip, chain.mean_ma or [])], console))
        currents = ", ".join(f"{mean:.1f}" for mean in (chain.mean_ma or [()])[-1])
        console.print(f"       last pixel: {currents} mA", style="dim", highlight=False)
    for chip in chains:
        if (gamma := load_chip(chip).own_gamma) != 1:
            console.print(f"\nThe {chip} applies a gamma of its own, assumed here to be {gamma}.\n")
    console.print(timing_table(chains))
    draw_waveforms(chains, picture)
    console.print(f"\nWaveforms: {picture}", soft_wrap=True)
    if faults := [fault for chain in chains.values() for fault in chain.faults]:
        raise UserError(f"the chip models saw {len(faults)} faults, the first {faults[0]}")
