"""tmled calc"""

import json
from collections.abc import Iterator
from dataclasses import asdict
from typing import Annotated

import typer
from rich.console import Console
from rich.text import Text

from tmled_tools.capture.layout import Layout, kind_of
from tmled_tools.cli.options import ChipOption, HighSpeedOption, is_given
from tmled_tools.common.project import UserError
from tmled_tools.planning.calc import Design, design
from tmled_tools.sim.datasheets import SUPPLIES

USUAL_SUPPLIES_V = 5, 12


def calc(
    context: typer.Context,
    chip: ChipOption,
    supply: Annotated[
        float, typer.Option(help="The strip's supply, in volts. 12 for a chip that needs it.")
    ] = 5,
    pixels: Annotated[int, typer.Option(help="The strip's length.")] = 60,
    leds: Annotated[int, typer.Option(help="LEDs in series on each output.")] = 1,
    vf: Annotated[
        str, typer.Option(help="One LED's forward voltage: one value, or R,G,B and W.")
    ] = "2",
    current: Annotated[
        str | None,
        typer.Option(help="In mA: one value, or R,G,B and W. By default, the chip's lowest."),
    ] = None,
    high_speed: HighSpeedOption = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON for scripts.")] = False,
) -> None:
    """Work out a strip's series resistors, supply current, heat and frame rate.

    Example: tmled calc --chip TM1925 --supply 24 --leds 6 --vf 2 --pixels 300
    """
    kind = kind_of(chip, high_speed)
    facts = SUPPLIES[Layout(kind).chip]
    if facts.has_own_leds and (is_given(context, "leds") or is_given(context, "vf")):
        raise UserError(f"a {kind} has its LEDs inside; leave out --leds and --vf")
    if not is_given(context, "supply"):
        supply = next(volts for volts in USUAL_SUPPLIES_V if volts in facts.direct_v)
    forward_v = _numbers("--vf", vf)
    currents = [] if current is None else _numbers("--current", current)
    result = design(kind, supply, pixels, leds, forward_v, currents)
    console = Console(soft_wrap=True)
    if as_json:
        console.out(json.dumps(asdict(result)), highlight=False)
        return
    volts = ", ".join(f"{each:g}" for each in forward_v)
    given = f"{result.chip} at {supply:g} V: {pixels:,} pixels"
    if result.outputs:
        given += f" on {result.chips:,} chips, {leds} x {volts} V on each output"
    for label, text in [("strip", given), *_rows(result)]:
        console.print(Text.assemble((f"{label:<14}", "bold"), text))
    for warning in result.warnings:
        console.print(Text.assemble((f"{'warning':<14}", "bold yellow"), warning))


def _numbers(option: str, text: str) -> list[float]:
    try:
        return [float(each) for each in text.split(",")]
    except ValueError:
        raise UserError(
            f"{option} takes numbers with commas between and no unit, got {text!r}"
        ) from None


def _resistor(ohm: float, mw: float) -> str:
    return f"{round(ohm, 1):g} ohm, taking {mw:.0f} mW" if ohm else "none"


def _rows(result: Design) -> Iterator[tuple[str, str]]:
    if result.outputs:
        yield "VDD resistor", _resistor(result.vdd_resistor_ohm, result.vdd_resistor_mw)
    for each in result.outputs:
        resistor = _resistor(each.resistor_ohm, each.resistor_mw)
        yield f"{each.color} resistor", f"{resistor}, at {each.current_ma:g} mA"
    white = f"{result.white_ma:,.0f} mA ({result.white_w:,.1f} W) at full white"
    yield "supply", f"{white}, {result.black_ma:,.0f} mA when black"
    limit = f"limit {result.limit_mw:g} mW" if result.limit_mw else "the datasheet gives no limit"
    heat = f"{result.outputs_mw:.0f} mW in the outputs and {result.logic_mw:.0f} mW in the logic"
    if result.outputs:
        yield "heat a chip", f"{heat} ({limit})"
    yield "frame", f"{result.frame_ms:,.2f} ms, so up to {result.frames_per_s:,.1f} a second"
