"""The way from a strip's values to its PWM, for a controller or a colour correction.

Gamma gives light. The strip's brightness, its correction and the controller's level make one scale
for each channel, and only that product is rounded to what the wire can carry.
"""

from array import array

from tmled._driver.frames.source import UNEVEN
from tmled._kernels.quantizing import quantize
from tmled._kernels.scales import FULL_SCALE, PWM_STEP, SCALE_BITS

if False:
    from tmled._base.types import Buffer
    from tmled._driver.frames.current_steps import Stepper
    from tmled._driver.frames.source import FrameSource


class Light:
    """It meets source.py's `Shading`."""

    level = FULL_SCALE
    finest = PWM_STEP  # the least light that can be sent, which dithering makes less
    uses_currents = False  # whether it dims with the chip's current steps
    stepper: "Stepper | None" = None

    def __init__(self, source: "FrameSource") -> None:
        self.source = source
        self.shares = array("i", list(source.order))  # of full light, for each place in a packet
        self._scales = array("i", self.shares)

    def reset(self) -> None:
        source = self.source
        # A stepper allows for a chip's own gamma by itself.
        exponent = 1 if self.uses_currents else 1 / source.chip.own_gamma
        for place, channel in enumerate(source.order):
            share = source.brightness * source.correction[channel] ** exponent
            self.shares[place] = round(FULL_SCALE * share)
        self.level = FULL_SCALE
        self.follow_currents()

    def follow_currents(self) -> None:
        source = self.source
        has_work = any(source.current_steps) or source.chip.own_gamma != 1
        if self.uses_currents and has_work and not self.stepper:
            from tmled._driver.frames.current_steps import Stepper

            if source.chip.own_gamma == 1:
                self.stepper = Stepper(source)
            else:
                from tmled._driver.frames.curved_steps import CurvedStepper

                self.stepper = CurvedStepper(source)
        if self.stepper:
            self.stepper.reset()
        self.set_level(self.level)

    def write(self, frame: "Buffer", plan: "array[int]") -> None:
        quantize(
            frame,
            self.source.pixels,
            self.source.curve or 0,
            plan,
            self._scales,
            self.finest,
            self.source.changes.phase,
        )

    def set_level(self, level: int) -> None:
        scales, stepper = self._scales, self.stepper
        for place in range(len(scales)):
            scales[place] = self.shares[place] * level >> SCALE_BITS
        if stepper:
            stepper.take_part(scales)
        is_even = self.finest == PWM_STEP and min(scales) == max(scales)
        self.source.set_scale(scales[0] if is_even else UNEVEN)
        self.level = level
