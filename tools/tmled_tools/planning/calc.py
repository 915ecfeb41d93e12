"""A strip's resistors, supply current, heat and frame rate, by the datasheets' arithmetic."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

from tmled_tools.capture.layout import Layout
from tmled_tools.common.project import UserError
from tmled_tools.sim.datasheets import SUPPLIES, Window

THROUGH_RESISTOR_V = Window(6, 24)
OUTPUT_V = 1.5  # what the series resistor leaves across an output that is on
MIN_OUTPUT_V = 1.2  # for a constant current
FORWARD_V, LEDS, PIXELS = Window(0.5, 24), Window(1, 24), Window(1, 100_000)


@dataclass(frozen=True)
class Output:
    color: str
    current_ma: float
    output_v: float
    resistor_ohm: float  # 0 for none
    resistor_mw: float


@dataclass(frozen=True)
class Design:
    chip: str
    pixels: int
    chips: int
    vdd_resistor_ohm: float  # 0 for none
    vdd_resistor_mw: float
    outputs: list[Output]  # none if the chip has its LEDs inside
    black_ma: float
    white_ma: float
    white_w: float
    outputs_mw: float  # in one chip, at full white
    logic_mw: float
    limit_mw: float | None
    frame_ms: float
    frames_per_s: float
    warnings: list[str]


def design(
    kind: str,
    supply_v: float,
    pixels: int,
    leds: int,
    forward_v: Sequence[float],
    current_ma: Sequence[float] = (),
) -> Design:
    """`leds` are in series on each output. The sequences have one value, or one for each colour."""
    layout = Layout(kind)
    chip, facts = layout.chip, layout.facts
    supply, resistor_ma = SUPPLIES[chip], facts.vdd_resistor_ua / 1000
    _check("--pixels", pixels, PIXELS, "")
    _check("--leds", leds, LEDS, "")
    through_resistor = resistor_ma and supply_v in THROUGH_RESISTOR_V
    if not through_resistor and supply_v not in supply.direct_v:
        also = f" or {THROUGH_RESISTOR_V} V" if resistor_ma else ""
        raise UserError(f"a {chip} takes a --supply of {supply.direct_v} V{also}, got {supply_v:g}")
    currents = _per_color("--current", current_ma or [facts.lowest_ma], layout)
    outputs = []
    for color, each_v, ma in zip(
        layout.colors, _per_color("--vf", forward_v, layout), currents, strict=True
    ):
        _check("--vf", each_v, FORWARD_V, " V")
        _check(f"a {chip}'s --current", ma, Window(facts.lowest_ma, facts.highest_ma), " mA")
        if not supply.has_own_leds:
            outputs.append(_output(color, supply_v, leds, each_v, ma))

    chips = ceil(pixels / layout.model.pixels)
    own_ma = resistor_ma if through_resistor else supply.typical_idd_ma
    dropped_v = supply_v - supply.regulated_v if through_resistor else 0
    white_ma = chips * own_ma + pixels * layout.model.drawn_ma(currents)
    lit_pixels = min(pixels, layout.model.pixels)
    outputs_mw = lit_pixels * sum(each.current_ma * each.output_v for each in outputs)
    logic_mw = (supply_v - dropped_v) * own_ma
    bits = layout.header_bits + chips * layout.chip_bits
    frame_ms = 1000 * bits / facts.bit_rate_hz + facts.reset_us / 1000
    return Design(
        chip=kind,
        pixels=pixels,
        chips=chips,
        vdd_resistor_ohm=1000 * dropped_v / own_ma,
        vdd_resistor_mw=dropped_v * own_ma,
        outputs=outputs,
        black_ma=chips * own_ma,
        white_ma=white_ma,
        white_w=white_ma * supply_v / 1000,
        outputs_mw=outputs_mw,
        logic_mw=logic_mw,
        limit_mw=supply.max_dissipation_mw,
        frame_ms=frame_ms,
        frames_per_s=1000 / frame_ms,
        warnings=_warnings(outputs, outputs_mw, logic_mw, supply.max_dissipation_mw),
    )


def _check(name: str, value: float, allowed: Window, unit: str) -> None:
    if value not in allowed:
        raise UserError(f"{name} is {allowed}{unit}, got {value}")


def _per_color(name: str, values: Sequence[float], layout: Layout) -> list[float]:
    count = len(layout.colors)
    if len(values) not in (1, count):
        raise UserError(
            f"{name} takes one value, or {count} for {','.join(layout.colors)}, got "
            f"{len(values)}; write decimals with a point"
        )
    return list(values) * (count // len(values))


def _output(color: str, supply_v: float, leds: int, forward_v: float, ma: float) -> Output:
    left_v = round(supply_v - leds * forward_v, 9)
    if left_v <= 0:
        raise UserError(
            f"{leds} LEDs of {forward_v:g} V take {leds * forward_v:g} V of a {supply_v:g} V "
            f"supply, and an output needs {MIN_OUTPUT_V} V; use fewer --leds or a higher --supply"
        )
    dropped_v = max(left_v - OUTPUT_V, 0)
    return Output(color, ma, min(left_v, OUTPUT_V), 1000 * dropped_v / ma, dropped_v * ma)


def _warnings(
    outputs: list[Output], outputs_mw: float, logic_mw: float, limit_mw: float | None
) -> list[str]:
    warnings = [
        f"{each.color} is left {each.output_v:.2g} V, and needs {MIN_OUTPUT_V} V to hold its "
        "current. Use fewer LEDs or a higher supply."
        for each in outputs
        if each.output_v < MIN_OUTPUT_V
    ]
    if limit_mw is not None and outputs_mw + logic_mw > limit_mw:
        warnings.append(
            f"At full white a chip would dissipate {outputs_mw + logic_mw:.0f} mW, and it may "
            f"dissipate {limit_mw:g} mW. Lower the currents to "
            f"{int(100 * (limit_mw - logic_mw) / outputs_mw)}% of these."
        )
    return warnings
