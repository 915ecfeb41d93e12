"""Works out the current that strips draw. An output's mean is its setting times its value over 255.

That is a little high for every chip, and on the safe side of a TM1908's own gamma.
A load is in whole quarters of a milliampere, rounded up, and leaves out the chips' own draw.
"""

from tmled._base.runtime import off_heap
from tmled._kernels.metering import total, total_by_current
from tmled._kernels.scales import FULL_LIGHT, FULL_SCALE, PWM_STEP, SCALE_BITS

if False:
    from tmled._base.types import Bytes
    from tmled._frames.light import Light
    from tmled._frames.source import FrameSource

LOAD_PER_MA = 4
_THROUGH_RESISTOR_UA = 10_000  # what the datasheets size a VDD resistor for
_HIGHEST_DIRECT_V = 5.5  # a higher supply needs that resistor
_SMALL = 1 << 30 - SCALE_BITS  # a number under this can be scaled with no allocation
_SCALE_A_16TH = FULL_SCALE * LOAD_PER_MA // (16 * PWM_STEP)  # takes light to 255 times its load
_FULL_16THS = FULL_LIGHT // 16  # in the unit of total_by_current()


def _divided_up(amount: int, divisor: int) -> int:
    return -(-amount // divisor)


def _scaled_up(amount: int, scale: int) -> int:
    """`amount` x `scale` over FULL_SCALE, in steps that stay under 30 bits."""
    rest = (amount & FULL_SCALE - 1) * scale
    return (amount >> SCALE_BITS) * scale + (rest + FULL_SCALE - 1 >> SCALE_BITS)


def _share(part: int, whole: int) -> int:
    """As a scale, rounded down."""
    if part >= whole:
        return FULL_SCALE
    while part >= _SMALL:
        part, whole = part >> 1, whole + 1 >> 1
    return part * FULL_SCALE // whole


class Meter:
    """For strips of one kind of chip."""

    def __init__(self, lights: "list[Light]") -> None:
        self._lights = lights
        chip = self._chip = lights[0].source.chip
        self._lowest_16ths = int(16 * chip.lowest_ma)
        self._span_16ths = int(16 * (chip.highest_ma - chip.lowest_ma))

    @off_heap
    def highest_level(self, allowed: int) -> int:
        """The highest at which the pixels, as they are now, draw no more than this load."""
        load = 0
        for light in self._lights:
            load += self._load(light)
            if light.finest < PWM_STEP:  # a phase may have one PWM step more in each channel
                allowed -= len(light.shares)
        level = share = _share(allowed if allowed > 0 else 0, load)
        for light in self._lights:
            if light.stepper:
                level = min(level, light.stepper.level_within(share))
        return level

    def present_load(self) -> int:
        return sum([_scaled_up(self._load(light), light.level) for light in self._lights])

    def full_white_load(self) -> int:
        width, load = len(self._chip.order), 0
        for light in self._lights:
            source = light.source
            places = [self._full_load(source, b"\xff" * width, at, 0) for at in range(width)]
            load += sum(places) * len(source.pixels) // width
        return load

    def idle_ua(self, supply_v: "float | None") -> int:
        """What the chips draw when black. With no word on the supply, the higher case."""
        chip = self._chip
        has_resistor = chip.takes_vdd_resistor and (
            supply_v is None or supply_v > _HIGHEST_DIRECT_V
        )
        chip_bytes = len(chip.order) * chip.pixels_per_chip
        chips = sum([_divided_up(len(each.source.pixels), chip_bytes) for each in self._lights])
        return chips * (_THROUGH_RESISTOR_UA if has_resistor else chip.idd_ua)

    @off_heap
    def _load(self, light: "Light") -> int:
        """At the full level, with whatever the rounding of each output may add."""
        source, stepper = light.source, light.stepper
        extra = light.finest >> 1 if source.curve else 0
        if stepper:  # up to a step of PWM, at a current that is up to an eighth too high
            extra += light.finest * 9 // 8
        load = 0
        for place in range(len(light.shares)):
            share = stepper.drawn_at_most(light.shares[place]) if stepper else light.shares[place]
            load += _scaled_up(self._full_load(source, source.pixels, place, extra), share)
        return load

    @off_heap
    def _full_load(self, source: "FrameSource", pixels: "Bytes", place: int, extra: int) -> int:
        """Of one place in the packets, undimmed."""
        chip, curve = self._chip, source.curve or 0
        channel = source.order[place]
        if source.has_pixel_currents:
            shift, size = chip.current_shift(place), len(pixels)
            weighted = total_by_current(pixels, size, channel, curve, extra, source.commands, shift)
            return _divided_up(weighted, _FULL_16THS // LOAD_PER_MA)
        above_lowest = source.current_steps[channel] * self._span_16ths
        sixteenths = self._lowest_16ths + _divided_up(above_lowest, chip.top_step or 1)
        light = total(pixels, len(pixels), channel, len(source.order), curve, extra)
        return _divided_up(_scaled_up(light, sixteenths * _SCALE_A_16TH), 255)
