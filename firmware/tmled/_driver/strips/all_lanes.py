"""What acts on all the lanes of a line at once."""

from tmled._base.runtime import off_heap
from tmled._driver.strips.connected import Connected

if False:
    from collections.abc import Callable
    from typing import TypeVar

    from tmled._base.types import Buffer
    from tmled._driver.frames.source import FrameSource
    from tmled._driver.strips.strip import Strip

    Value = TypeVar("Value")


def of_every_lane(name: str) -> property:
    """A property that sets that of every lane, and reads that of the first."""
    return property(
        lambda lanes: getattr(lanes._lanes[0], name),
        lambda lanes, value: lanes._change_all(lambda lane, new: setattr(lane, name, new), value),
    )


class AllLanes(Connected):
    brightness = of_every_lane("brightness")
    gamma = of_every_lane("gamma")
    color_correction = of_every_lane("color_correction")
    current_ma = of_every_lane("current_ma")
    auto_write: bool  # each kind has its own

    def __init__(self, lanes: "list[Strip]", pixels: memoryview) -> None:
        self._lanes = lanes
        self._all_pixels = pixels
        self._transmitter = lanes[0]._transmitter

    def show(self) -> None:
        """Hands every lane's pixels and settings to the line, in one frame."""
        self._transmitter.show()

    write = show

    @off_heap
    def _change_all(self, change: "Callable[[Strip, Value], None]", value: "Value") -> None:
        """All lanes check a value alike, so a bad one fails before the first has changed."""
        line = self._transmitter.line
        was_busy = line.is_busy
        try:
            line.is_busy = True  # or auto_write would show the lanes one by one
            for lane in self._lanes:
                change(lane, value)
        finally:
            line.is_busy = was_busy
        if self.auto_write:
            self.show()

    def _own_sources(self) -> "list[FrameSource]":
        return self._transmitter.encoder.all_sources()

    def _lend_pixels(self) -> "Buffer":
        for lane in self._lanes:
            lane._lend_pixels()
        return self._all_pixels
