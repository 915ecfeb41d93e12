"""Dims with a chip's own current steps, so that PWM keeps its 8 bits.

Each channel gets the lowest step that is enough, and PWM does the rest. Above the lowest step that
rest is rounded up, from what full scale would send: then no value gives less light just above a
step than just below it.
"""

from tmled._base.runtime import off_heap
from tmled._frames.gamma import gamma_curve
from tmled._kernels.bytewise import repeat
from tmled._kernels.scales import FULL_LIGHT, FULL_SCALE, ROUNDS_FIRST, ROUNDS_UP, SCALE_BITS

if False:
    from array import array

    from tmled._frames.source import FrameSource

_ROOT_MARGIN = 3  # of a scale, for what the look-up in a curve loses
_MOST_ROOT_GAIN_256THS = 269  # what the root adds to a scale between two steps


def new_stepper(source: "FrameSource") -> "Stepper":
    return (Stepper if source.chip.own_gamma == 1 else CurvedStepper)(source)


class Stepper:
    """It meets source.py's `Raiser`. Steps and scales are by their place in a packet."""

    def __init__(self, source: "FrameSource") -> None:
        chip, width = source.chip, len(source.order)
        self._source = source
        # Currents in a unit in which every step is whole.
        self._lowest = int(2 * chip.lowest_ma) * chip.top_step
        self._stride = int(2 * (chip.highest_ma - chip.lowest_ma))
        self._wanted, self._written = bytearray(width), bytearray(width)
        source.changes.raisers += (self,)

    def reset(self) -> None:
        """The strip may have built its commands anew, with the user's currents."""
        source = self._source
        self._ceilings = source.on_wire(source.current_steps)
        self._packets = source.commands
        if not source.commands:
            self._packets = source.header = bytearray(source.header)
        self._write()

    @off_heap
    def take_part(self, scales: "array[int]") -> None:
        """Chooses the steps, and leaves in `scales` what PWM has to do."""
        source, must_write = self._source, False
        for place in range(len(scales)):
            needed = self._current(self._ceilings[place]) * scales[place]
            step = max(-((self._lowest * FULL_SCALE - needed) // (self._stride * FULL_SCALE)), 0)
            if step:
                rest = self._pwm_scale(-(-needed // self._current(step)))
                scales[place] = rest | ROUNDS_FIRST | ROUNDS_UP
            else:
                scales[place] = self._pwm_scale(needed // self._lowest)
            self._wanted[place] = step
            # A current frame acts on the pixels before it, so a rise waits until the new are out.
            if step > self._written[place] and source.commands:
                source.changes.has_rises = True
            elif step != self._written[place]:
                self._written[place], must_write = step, True
        if must_write:
            self._write()

    def raise_currents(self) -> None:
        if self._written != self._wanted:
            for place in range(len(self._wanted)):
                self._written[place] = self._wanted[place]
            self._write()

    def scale_that_gives(self, pwm_scale: int) -> int:
        """At the lowest step, and for the channel that gains least by it."""
        return -(-pwm_scale * self._lowest // self._current(min(self._ceilings)))

    def drawn_at_most(self, share: int) -> int:
        """The share of its full current that a channel draws, for this share of its light."""
        return share

    def level_within(self, share: int) -> int:
        """The highest level that draws no more than this share of what the full level does."""
        return share

    def _current(self, step: int) -> int:
        return self._lowest + step * self._stride

    def _pwm_scale(self, light_scale: int) -> int:
        return light_scale

    def _write(self) -> None:
        source = self._source
        source.chip.put_steps(self._packets, self._written)
        if source.commands:
            repeat(source.commands, len(source.commands), len(self._written))
            source.changes.commands = True
        else:
            source.changes.headers = True


class CurvedStepper(Stepper):
    """For a chip with a gamma of its own, which bends its PWM and not its currents.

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
        share = max(share * 256 // _MOST_ROOT_GAIN_256THS - _ROOT_MARGIN, 0)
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
