"""From the frames that an encoder made, through the chip models, to light."""

import struct
from collections.abc import Sequence
from math import ceil
from typing import TYPE_CHECKING, cast

import numpy
from numpy.typing import NDArray

from tmled._driver.chips import CHIP_NAMES, load_chip
from tmled._driver.pio.single_line import SINGLE_LINE
from tmled._driver.pio.single_line_long_rests import SINGLE_LINE_LONG_RESTS
from tmled_tools.sim.chips import MODELS, Outputs

if TYPE_CHECKING:
    from tmled._driver.frames.source import FrameSource
    from tmled._driver.line.desktop_line import Line
    from tmled._driver.strips.transmitter import Transmitter

Color = tuple[int, int, int]
SCREEN_GAMMA = 2.2
# What the screen's white stands for: the most that the chip can give, by its datasheet.
FULL_MA = {name: load_chip(name).highest_ma for name in CHIP_NAMES}


def _as_text(bits: NDArray[numpy.integer]) -> str:
    return (bits + ord("0")).astype(numpy.uint8).tobytes().decode()


def lane_bits(frame: bytes, lanes: int | None) -> list[str]:
    """What each strip hears of a frame, read as the PIO programs do. None is a single strip."""
    if lanes is None:
        count = struct.unpack_from(">I", frame, 4)[0] + 1
        return [_as_text(numpy.unpackbits(numpy.frombuffer(frame, numpy.uint8, offset=8))[:count])]
    found, at, slot = [], 0, numpy.dtype(">u2" if lanes > 8 else "u1")
    while at < len(frame):
        count = struct.unpack_from(">I", frame, at + 4)[0]
        slots = numpy.frombuffer(frame, slot, count, at + 8)
        found += [_as_text(slots >> lane & 1) for lane in range(lanes) if count]
        at += 8 + count * slot.itemsize
    return found


def lanes_ma(transmitter: "Transmitter", wanted: "list[FrameSource]") -> list[list[Outputs]]:
    """For each of the `wanted` strips on a line with no pins, the mean current of its LEDs.

    They are in the order R, G, B(, W), on a strip that is wired as its `order` says.
    """
    line = cast("Line", transmitter.line)
    is_single = line.program.code in (SINGLE_LINE.code, SINGLE_LINE_LONG_RESTS.code)
    lanes = None if is_single else len(line.wiring.gpios)
    size = len(line.last_frame) // getattr(transmitter.encoder, "frames", 1)
    cycle = [line.last_frame[at : at + size] for at in range(0, len(line.last_frame), size)]
    frames = [lane_bits(frame, lanes) for frame in (line.last_commands, *cycle) if frame]
    return [
        _strip_ma(source, heard, len(cycle))
        for source, *heard in zip(transmitter.encoder.all_sources(), *frames, strict=True)
        if source in wanted
    ]


def _strip_ma(source: "FrameSource", heard: list[str], repeated: int) -> list[Outputs]:
    """The last frames of those `heard` are `repeated` for ever, as dithering's are."""
    model, width = MODELS[source.chip.name], len(source.order)
    count = len(source.pixels) // width
    chips = [model() for _ in range(ceil(count / model.pixels))]
    # The models name their outputs as the datasheet does, which `order` may overrule.
    outputs = ["RGBW".index(source.chip.order[source.order.index(led)]) for led in range(width)]
    states = []
    # A command frame within a cycle acts on the PWM values of the turn before.
    for bits in heard + heard[-repeated:-1] * source.chip.has_command_frames:
        for chip in chips:
            bits = chip.receive(bits)
        states.append([each for chip in chips for each in zip(chip.pwm, chip.set_ma, strict=True)])
    pwm, set_ma = numpy.array(states[-repeated:]).transpose(2, 0, 1, 3)
    mean_ma = (model.duty(pwm) * set_ma).mean(axis=0)
    drawn = range(len(source.drawn) // width)
    places = list(map(source.rewiring.place_of, drawn) if source.rewiring else drawn)
    return list(map(tuple, mean_ma[places][:, outputs].tolist()))


def screen_colors(
    chip: str, pixels: Sequence[Outputs], white_tint: Sequence[float] = (1, 1, 1)
) -> list[Color]:
    """The colours that give the same light on a screen. `white_tint` is a white LED's R, G, B."""
    light = numpy.array(pixels) / FULL_MA[chip]
    with_white = light[:, :3] + light[:, 3:].sum(axis=1, keepdims=True) * numpy.array(white_tint)
    screen = numpy.rint(255 * with_white.clip(0, 1) ** (1 / SCREEN_GAMMA)).astype(int)
    return [(red, green, blue) for red, green, blue in screen.tolist()]
