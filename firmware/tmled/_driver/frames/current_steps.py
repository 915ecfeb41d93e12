"""Dims with a chip's own current steps, so that PWM keeps its 8 bits.

Each channel gets the lowest step that is enough, and PWM does the rest. Above the lowest step that
rest is rounded up, from what full scale would send: then no value gives less light just above a
step than just below it.
"""

from tmled._base.runtime import off_heap
from tmled._kernels.bytewise import repeat
from tmled._kernels.scales import FULL_SCALE, ROUNDS_FIRST, ROUNDS_UP

if False:
    from array import array

    from tmled._driver.frames.source import FrameSource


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
