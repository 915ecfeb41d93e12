"""Works out the current that strips draw. An output's mean is its setting times its value over 255.

That is a little high for every chip, and on the safe side of a TM1908's own gamma.
A load is in whole quarters of a milliampere, rounded up, and leaves out the chips' own draw.
"""

from tmled._base.runtime import off_heap
from tmled._kernels.metering import total
from tmled._kernels.scales import FULL_LIGHT, FULL_SCALE, PWM_STEP, SCALE_BITS

if False:
    from tmled._base.types import Bytes
    from tmled._driver.frames.light import Light
    from tmled._driver.frames.source import FrameSource

LOAD_PER_MA = 4
_MAX_DIRECT_V = 5.5  # a higher supply needs a VDD resistor
_SMALL = 1 << 30 - SCALE_BITS  # a number under this can be scaled with no allocation
_SCALE_A_16TH = FULL_SCALE * LOAD_PER_MA // (16 * PWM_STEP)  # takes light to 255 times its load
_FULL_16THS = FULL_LIGHT // 16  # in the unit of total_by_current()


def _divided_up(amount: int, divisor: int) -> int:
    return -(-amount // divisor)


def scaled_up(amount: int, scale: int) -> int:
    """`amount` x `scale` over FULL_SCALE, in steps that stay under 30 bits."""
    rest = (amount & FULL_SCALE - 1) * scale
    return (amount >> SCALE_BITS) * scale + (rest + FULL_SCALE - 1 >> SCALE_BITS)


def share_of(part: int, whole: int) -> int:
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
        self._top_step = chip.top_step or 1
        self._loads = [0] * len(chip.order)
        if chip.has_command_frames:  # so that its pixels can have currents of their own
            from tmled._kernels.weighing import total_by_current

            self._total_by_current = total_by_current

    def load(self) -> int:
        """Of the pixels as they are now, at the full level."""
        load = 0
        for light in self._lights:
            load += self._load(light)
        return load

    @off_heap
    def highest_level(self, load: int, allowed: int) -> int:
        """The highest at which pixels with that load() draw no more than is `allowed`."""
        allowed -= self._dithering_load()
        level = share = share_of(allowed if allowed > 0 else 0, load)
        for light in self._lights:
            if light.stepper:
                level = min(level, light.stepper.level_within(share))
        return level

    @off_heap
    def load_at(self, level: int, load: int) -> int:
        """The most that pixels with that load() draw at a level."""
        drawn = level
        for light in self._lights:
            if light.stepper:
                drawn = max(drawn, light.stepper.drawn_at_most(level))
        return scaled_up(load, drawn) + self._dithering_load() if load and level else 0

    def present_load(self) -> int:
        return sum([scaled_up(self._load(light), light.level) for light in self._lights])

    def full_white_load(self) -> int:
        width, load = len(self._chip.order), 0
        for light in self._lights:
            source = light.source
            load += sum(self._full_loads(source, b"\xff" * width, 0)) * len(source.drawn) // width
        return load

    def idle_ua(self, supply_v: "float | None") -> int:
        """What the chips draw when black. With no word on the supply, the higher case."""
        chip = self._chip
        has_resistor = chip.vdd_resistor_ua and (supply_v is None or supply_v > _MAX_DIRECT_V)
        chip_bytes = len(chip.order) * chip.pixels_per_chip
        chips = sum([_divided_up(len(each.source.pixels), chip_bytes) for each in self._lights])
        return chips * (chip.vdd_resistor_ua if has_resistor else chip.idd_ua)

    def _dithering_load(self) -> int:
        """A phase may have one PWM step more in each channel."""
        load = 0
        for light in self._lights:
            if light.finest < PWM_STEP:
                load += len(light.shares)
        return load

    @off_heap
    def _load(self, light: "Light") -> int:
        """At the full level, with whatever the rounding of each output may add."""
        source, stepper = light.source, light.stepper
        shares = light.shares
        extra = light.finest >> 1 if source.curve else 0
        if stepper:  # up to a step of PWM, at a current that is up to an eighth too high
            extra += light.finest * 9 // 8
        pixels = source.drawn
        if source.has_pixel_currents and source.rewiring:  # whose currents are in the wire's order
            pixels = source.rewiring.lay_out()
        loads, load = self._full_loads(source, pixels, extra), 0
        for place in range(len(shares)):
            share = stepper.drawn_at_most(shares[place]) if stepper else shares[place]
            load += loads[place] if share == FULL_SCALE else scaled_up(loads[place], share)
        return load

    @off_heap
    def _full_loads(self, source: "FrameSource", pixels: "Bytes", extra: int) -> "list[int]":
        """Of each place in the packets, undimmed. They hold until the next call."""
        loads, curve = self._loads, source.curve or 0
        order, size = source.order, len(pixels)
        width = len(order)
        if source.has_pixel_currents:
            for place in range(width):
                shift, channel = self._chip.current_shift(place), order[place]
                weighted = self._total_by_current(
                    pixels, size, channel, curve, extra, source.commands, shift
                )
                loads[place] = _divided_up(weighted, _FULL_16THS // LOAD_PER_MA)
            return loads
        steps, top_step = source.current_steps, self._top_step
        for place in range(width):
            channel = order[place]
            above_lowest = (steps[channel] * self._span_16ths + top_step - 1) // top_step
            scale = (self._lowest_16ths + above_lowest) * _SCALE_A_16TH
            light = total(pixels, size, channel, width, curve, extra)
            loads[place] = (scaled_up(light, scale) + 254) // 255
        return loads
