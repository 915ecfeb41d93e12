"""Makes a controller's loop, with its player and renderer."""

from tmled._base.checks import flag, integer, number
from tmled._base.limits import (
    MAX_FADE_MS,
    MAX_GAMMA,
    MAX_OUTPUT_PIXELS,
    MAX_OUTPUTS,
    MAX_SUPPLY_V,
    MIN_GAMMA,
    MIN_SUPPLY_V,
)
from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON
from tmled._driver.frames.source import curve_for
from tmled._driver.strips.output import Output
from tmled._show.loop import Loop
from tmled._show.player import Player
from tmled._show.rendering.renderer import Renderer
from tmled._show.rendering.segment import Segment

if False:
    from array import array

_WITH_WHITE = 4  # bytes in a pixel
_MIN_LENT_BYTES = 6000  # a smaller frame would not repay the code that borrows it


def new_loop(strips: object, fade_ms: int, extract_white: bool, supply_v: "float | None") -> Loop:
    """It leaves the strips as they are until take_over()."""
    if supply_v is not None:
        number("supply_v", supply_v, MIN_SUPPLY_V, MAX_SUPPLY_V)
    entries = strips if isinstance(strips, (list, tuple)) else [strips]
    integer("the number of strips", len(entries), 1, MAX_OUTPUTS)
    outputs = [Output(entry) for entry in entries]
    longest = max([output.count for output in outputs])
    integer("the length of a strip", longest, 1, MAX_OUTPUT_PIXELS)

    one_a_line: list[Output] = []  # since single lanes share theirs
    for output in outputs:
        if output.transmitter not in [each.transmitter for each in one_a_line]:
            one_a_line.append(output)
    renderer = Renderer(outputs, one_a_line, supply_v)
    renderer.grow_fields(longest)
    renderer.segments = [  # an output is one segment, until it is given others
        _segment_class(each)("strip %d" % number, each, 0, each.count, None)
        for number, each in enumerate(outputs)
    ]
    for segment in renderer.segments:
        segment.is_whole_output = True

    with_white = [
        source for each in outputs if each.width == _WITH_WHITE for source in each.sources
    ]
    if flag("extract_white", extract_white) and with_white:
        from tmled._driver.frames.white import WhiteExtractor

        renderer.extractors = list(map(WhiteExtractor, with_white))
    return Loop(Player(renderer, integer("fade_ms", fade_ms, 0, MAX_FADE_MS)))


def _segment_class(output: Output) -> "type[Segment]":
    line = output.transmitter.line
    frame_bytes = len(line.frames[0]) if line.frames else 0  # a stopped line has none
    has_large_lanes = len(line.wiring.gpios) > 1 and frame_bytes >= _MIN_LENT_BYTES
    if HAS_PINS and not IS_CIRCUITPYTHON and has_large_lanes:
        from tmled._show.rendering.borrowing import BorrowingSegment

        return BorrowingSegment
    return Segment


def take_over(renderer: Renderer, gamma: "float | None", smooth_dimming: bool) -> None:
    """The one step that changes the strips. A `gamma` of None leaves them their own."""
    if gamma is not None:
        number("gamma", gamma, MIN_GAMMA, MAX_GAMMA)
    renderer.wants_dithering, outputs = flag("smooth_dimming", smooth_dimming), renderer.outputs
    for output, (own, curve) in zip(outputs, curves_for(outputs, gamma) if gamma else ()):
        for source in output.sources:  # only now, when nothing more can be refused
            source.set_gamma(own, curve)
    for output in outputs:
        # Strips whose pixels have currents of their own are left as they are.
        if smooth_dimming and not any([each.has_pixel_currents for each in output.sources]):  # noqa: C419
            for source in output.sources:
                source.is_smooth = True
        output.take_over()


def curves_for(outputs: "list[Output]", gamma: float) -> "list[tuple[float, array[int] | None]]":
    """The gamma that each output has to apply, with its table."""
    gammas = [_left_by_the_chip(output, gamma) for output in outputs]
    return list(zip(gammas, map(curve_for, gammas)))


def _left_by_the_chip(output: Output, gamma: float) -> float:
    """A chip that has a curve of its own is sent the rest, and is never flattened."""
    own = output.sources[0].chip.own_gamma
    return gamma if own == 1 else max(gamma / own, 1)
