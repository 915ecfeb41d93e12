"""What `Parallel` and `TM1908Bank` have in common."""

from tmled._driver.strips.all_lanes import AllLanes
from tmled._driver.strips.joined import JoinedLanes

if False:
    from collections.abc import Iterator
    from typing import Any

    from tmled._base.types import Color
    from tmled._driver.strips.lanes_setup import LaneMaker


class LaneGroup(AllLanes):
    """A sequence of lanes, or of a bank's tuples of them."""

    _members: "tuple[Any, ...]"  # the board has no generic classes to say which
    _joined: "JoinedLanes | None" = None

    def __init__(self, maker: "LaneMaker", lengths: "list[int]") -> None:
        super().__init__(*maker.make(lengths))
        self._transmitter.start()

    @property
    def auto_write(self) -> bool:
        """Whether every change is shown at once."""
        return self._lanes[0].auto_write

    @auto_write.setter
    def auto_write(self, value: bool) -> None:
        self._transmitter.set_auto_write(value)

    @property
    def strip(self) -> JoinedLanes:
        """All lanes, end to end, as one strip. It shares their pixels."""
        if not self._joined:
            self._joined = JoinedLanes(self._lanes, self._all_pixels)
        return self._joined

    def fill(self, color: "Color") -> None:
        """Sets every pixel of every lane to one colour."""
        self._change_all(type(self._lanes[0]).fill, color)

    def __len__(self) -> int:
        return len(self._members)

    def __iter__(self) -> "Iterator[Any]":
        return iter(self._members)

    def __getitem__(self, index: "int | slice") -> "Any":
        try:
            return self._members[index]
        except IndexError:
            raise IndexError("index is %d to %d, got %r" % (-len(self), len(self) - 1, index))
