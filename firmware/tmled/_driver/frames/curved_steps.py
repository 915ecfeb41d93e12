"""Current steps for a chip that has a gamma of its own."""

from tmled._base.runtime import off_heap
from tmled._driver.frames.current_steps import Stepper
from tmled._driver.frames.gamma import gamma_curve
from tmled._kernels.scales import FULL_LIGHT, FULL_SCALE, SCALE_BITS

if False:
    from tmled._driver.frames.source import FrameSource

_ROOT_MARGIN = 3  # of a scale, for what the look-up in a curve loses
_MAX_ROOT_GAIN_256THS = 269  # what the root adds to a scale between two steps


class CurvedStepper(Stepper):
    """That gamma bends its PWM and not its currents.

    The power limit does not trust that curve, and counts PWM as straight.
    """

    def __init__(self, source: "FrameSource") -> None:
        super().__init__(source)
        self._curve = gamma_curve(source.chip.own_gamma)
        self._rooted = self._root = 0  # the last, since all channels tend to ask for the same

    def drawn_at_most(self, share: int) -> int:
        return self._pwm_scale(share)

    @off_heap
    def level_within(self, share: int) -> int:
        if share >= FULL_SCALE:
            return share
        share = max(share * 256 // _MAX_ROOT_GAIN_256THS - _ROOT_MARGIN, 0)
        current = self._current(min(self._ceilings))
        if share * current >= self._lowest * FULL_SCALE:
            return share
        light = self._curve[share * current // self._lowest * 255 >> SCALE_BITS]
        return light * FULL_SCALE // FULL_LIGHT * self._lowest // current

    @off_heap
    def _pwm_scale(self, light_scale: int) -> int:
        if light_scale >= FULL_SCALE or not light_scale:
            return light_scale
        if light_scale != self._rooted:
            curve, light = self._curve, light_scale * FULL_LIGHT >> SCALE_BITS
            below, above = 0, 255
            while above - below > 1:
                if curve[below + above >> 1] <= light:
                    below = below + above >> 1
                else:
                    above = below + above >> 1
            between = (light - curve[below] << SCALE_BITS) // (curve[above] - curve[below])
            self._root = min(((below << SCALE_BITS) + between) // 255 + _ROOT_MARGIN, FULL_SCALE)
            self._rooted = light_scale
        return self._root
