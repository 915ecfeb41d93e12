"""Pixels to packets: gamma, brightness and the order of the channels."""

from tmled._driver.frames.source import UNEVEN
from tmled._driver.pixels.state import HINT, IN_WIRE_ORDER
from tmled._kernels.bytewise import scale_curve, translate
from tmled._kernels.bytewise.plan import PLAN_START, new_plan

if False:
    from array import array

    from tmled._base.types import Buffer
    from tmled._driver.frames.source import FrameSource

_NO_SCALE = -1


class TablePacker:
    """It looks each byte up in a table of levels, which it keeps from one source to the next."""

    _curve: "array[int] | None" = None
    _scale = _NO_SCALE

    def __init__(self, source: "FrameSource", start: int, step: int = 1) -> None:
        """For sources of this size, chip and order. It writes every `step`th byte from `start`."""
        size, highest = len(source.pixels), source.chip.highest_first_byte
        order = list(source.order)
        self._reordering = self._straight = new_plan(size, start, highest, step, order)
        if order != sorted(order):
            self._straight = new_plan(size, start, highest, step, sorted(order))
        self._levels = bytearray(256)

    def pack(self, frame: "Buffer", source: "FrameSource") -> None:
        """The caller has checked both buffers' sizes."""
        plan = self._straight if source.state[HINT] == IN_WIRE_ORDER else self._reordering
        if source.scale != self._scale or source.curve is not self._curve:
            if source.scale == UNEVEN and source.light:
                source.light.write(frame, plan)
                return
            self._set_levels(source.curve, source.scale)
        translate(frame, source.pixels, self._levels, plan)

    def copy(self, frame: "Buffer", packets: bytearray) -> None:
        """Writes them as they are, where the pixels would go. Only for a step of 1."""
        start = self._straight[PLAN_START]
        frame[start : start + len(packets)] = packets

    def reserve_for_dimming(self) -> None:
        """A table takes the same room at any scale."""

    def _set_levels(self, curve: "array[int] | None", scale: int) -> None:
        self._scale = _NO_SCALE  # in case Ctrl-C leaves half a table
        scale_curve(self._levels, curve or 0, scale)
        self._curve, self._scale = curve, scale
