"""Works out the current that strips draw. An output's mean is its setting times its value over 255.

That is a little high for every chip, and on the safe side of a TM1908's own gamma.
A load is in whole quarters of a milliampere, rounded up, and leaves out the chips' own draw.
"""

from tmled._base.runtime import off_heap
from tmled._kernels.metering import total, total_by_current
from tmled._kernels.tables import STRAIGHT

if False:
    from tmled._base.types import Bytes
    from tmled._frames.source import FrameSource

LOAD_PER_MA = 4
_SIXTEENTHS_PER_LOAD = 16 // LOAD_PER_MA  # a current step is a number of 16ths of a mA
_THROUGH_RESISTOR_UA = 10_000  # what the datasheets size a VDD resistor for
_HIGHEST_DIRECT_V = 5.5  # a higher supply needs that resistor


def _divided_up(amount: int, divisor: int) -> int:
    return -(-amount // divisor)


class Meter:
    """For strips of one kind of chip."""

    def __init__(self, sources: "list[FrameSource]") -> None:
        self._sources = sources
        chip = self._chip = sources[0].chip
        self._lowest_16ths = int(16 * chip.lowest_ma)
        self._span_16ths = int(16 * (chip.highest_ma - chip.lowest_ma))

    @off_heap
    def load(self, level: int) -> int:
        """Of the pixels as they are now, under a controller's level."""
        load = 0
        for source in self._sources:
            load += self._undimmed_load(source, source.pixels) * source.scale_at(level) + 255 >> 8
        return load

    def full_white_load(self) -> int:
        width = len(self._chip.order)
        white = b"\xff" * width
        return sum(
            [self._undimmed_load(each, white) * len(each.pixels) // width for each in self._sources]
        )

    def idle_ua(self, supply_v: "float | None") -> int:
        """What the chips draw when black. With no word on the supply, the higher case."""
        chip = self._chip
        has_resistor = chip.takes_vdd_resistor and (
            supply_v is None or supply_v > _HIGHEST_DIRECT_V
        )
        chip_bytes = len(chip.order) * chip.pixels_per_chip
        chips = sum([_divided_up(len(source.pixels), chip_bytes) for source in self._sources])
        return chips * (_THROUGH_RESISTOR_UA if has_resistor else chip.idd_ua)

    @off_heap
    def _undimmed_load(self, source: "FrameSource", pixels: "Bytes") -> int:
        chip, order = self._chip, source.order
        curve = source.curve or STRAIGHT
        size, load = len(pixels), 0
        for place in range(len(order)):
            channel = order[place]
            if chip.has_command_frames:  # each pixel has currents of its own
                shift = chip.current_shift(place)
                weighted = total_by_current(pixels, size, channel, curve, source.commands, shift)
                load += _divided_up(LOAD_PER_MA * weighted, 255)
            else:
                above_lowest = source.current_steps[channel] * self._span_16ths
                sixteenths = self._lowest_16ths + _divided_up(above_lowest, chip.top_step or 1)
                weighted = total(pixels, size, channel, len(order), curve) * sixteenths
                load += _divided_up(weighted, 255 * _SIXTEENTHS_PER_LOAD)
        return load
