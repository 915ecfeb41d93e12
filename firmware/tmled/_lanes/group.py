"""What acts on all lanes at once."""

from tmled._lanes.room import make_output

if False:
    from typing import Any, Self

    from tmled._lanes.joined import Joined
    from tmled._lanes.output import LanesOutput, Layout
    from tmled._types import Color


def of_every_lane(name: str) -> "Any":
    """A property that sets that of every lane, and reads that of the first."""
    return property(
        lambda group: getattr(group._output.strips[0], name),
        lambda group, value: group._change_all(lambda strip: setattr(strip, name, value)),
    )


class AllLanes:
    _output: "LanesOutput"
    auto_write: "Any"
    brightness = of_every_lane("brightness")
    gamma = of_every_lane("gamma")
    current_ma = of_every_lane("current_ma")

    def show(self) -> None:
        """Hands every lane's pixels and settings to the line, in one frame."""
        self._output.show(None, 0)

    write = show

    def deinit(self) -> None:
        """Sends black on every lane, then frees the hardware. Safe to repeat."""
        self._output.stop()

    def __enter__(self) -> "Self":
        return self

    def __exit__(self, *args: object) -> None:
        self.deinit()

    def _change_all(self, change: "Any") -> None:
        """All lanes check a value alike, so a bad one fails before the first has changed."""
        line = self._output.line
        was_busy = line.busy
        try:
            line.busy = True  # or auto_write would show the lanes one by one
            for strip in self._output.strips:
                change(strip)
        finally:
            line.busy = was_busy
        if self.auto_write:
            self.show()


class Group(AllLanes):
    """A sequence of lanes, or of a bank's groups of them."""

    _members: "tuple[Any, ...]"

    def __init__(self, layout: "Layout", lengths: "list[int]") -> None:
        if layout.options.get("backup_pin") is not None:
            raise ValueError("backup_pin is for a single TM1908 strip; leave it out for lanes")
        output = self._output = make_output(layout, lengths)
        self.show()
        output.line.start(output.send_black)

    @property
    def auto_write(self) -> bool:
        """Whether every change is shown at once."""
        return self._output.strips[0].auto_write

    @auto_write.setter
    def auto_write(self, value: bool) -> None:
        self._output.set_auto_write(value)

    @property
    def strip(self) -> "Joined":
        """All lanes, end to end, as one strip. It shares their pixels."""
        if not self._output.joined:
            from tmled._lanes.joined import Joined

            self._output.joined = Joined(self._output)
        return self._output.joined

    def fill(self, color: "Color") -> None:
        """Sets every pixel of every lane to one colour."""
        self._change_all(lambda strip: strip.fill(color))

    def __len__(self) -> int:
        return len(self._members)

    def __iter__(self) -> "Any":
        return iter(self._members)

    def __getitem__(self, index: "int | slice") -> "Any":
        try:
            return self._members[index]
        except IndexError:
            raise IndexError("index is %d to %d, got %r" % (-len(self), len(self) - 1, index))
