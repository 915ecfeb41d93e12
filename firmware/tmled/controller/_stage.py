"""Strips and their segments: turns looks and the passing of time into pixels."""

from tmled._check import integer
from tmled._names import find, match
from tmled.controller._layout import MOST_PIXELS, Layout
from tmled.controller._outlet import Outlet
from tmled.controller._segment import Segment

if False:
    from typing import Any

    from tmled.controller._look import Look

MOST_STRIPS = 16
MOST_SEGMENTS = 32
MOST_NAME = 40


def checked_name(what: str, name: str) -> str:
    if not (isinstance(name, str) and 0 < len(name) <= MOST_NAME):
        raise ValueError("a %s's name is 1 to %d characters, got %r" % (what, MOST_NAME, name))
    return name


class Stage:
    def __init__(self, strips: "Any") -> None:
        strips = strips if isinstance(strips, (list, tuple)) else [strips]
        integer("the number of strips", len(strips), 1, MOST_STRIPS)
        self.outlets = [Outlet(strip) for strip in strips]
        longest = max([len(outlet.strip) for outlet in self.outlets])
        integer("the length of a strip", longest, 1, MOST_PIXELS)
        self._fields = [bytearray(longest) for _ in range(3)]  # effects draw in turn, so share them
        # A strip is one segment with no name, until it is given others.
        self.segments = []
        self.senders: list[Any] = []  # a strip for each line, since lanes share theirs
        for outlet in self.outlets:
            count = len(outlet.strip)
            self.segments.append(
                Segment("", outlet, 0, count, Layout(count, False, False, 1, None))
            )
            if not any(outlet.sender is other.sender for other in self.senders):
                self.senders.append(outlet)

    def names(self) -> "list[str]":
        return [segment.name for segment in self.segments if segment.name]

    def add_segment(
        self, name: str, strip: int, start: int, stop: "int | None", options: "Any"
    ) -> None:
        if match(checked_name("segment", name), self.names()):
            raise ValueError('there is a segment "%s" already; choose another name' % name)
        integer("the number of segments", len(self.names()) + 1, 1, MOST_SEGMENTS)
        outlet = self.outlets[integer("strip", strip, 0, len(self.outlets) - 1)]
        count = len(outlet.strip)
        integer("start", start, 0, count - 1)
        stop = count if stop is None else integer("stop", stop, start + 1, count)
        kept = [each for each in self.segments if each.name or each.outlet is not outlet]
        for other in kept:
            if other.outlet is outlet and other.start < stop and start < other.stop:
                raise ValueError(
                    'pixels %d to %d overlap the segment "%s", which has %d to %d'
                    % (start, stop - 1, other.name, other.start, other.stop - 1)
                )
        segment = Segment(name, outlet, start, stop, Layout(stop - start, *options))
        self.segments = kept + [segment]
        outlet.clear()

    def find(self, name: str) -> str:
        return find("segment", name, self.names())

    def play(self, looks: "dict[Any, Look | None]", fade_ms: int, on_error: "Any") -> None:
        """`looks` has a look for segments by name, and under None perhaps one for all others."""
        changes = []
        for number, segment in enumerate(self.segments):
            if segment.name in looks or None in looks:
                look = looks.get(segment.name) or looks[None]
                layer = segment.new_layer(look, self._fields, number, on_error) if look else None
                changes.append((segment, layer))
        for segment, layer in changes:  # only now, when nothing more can fail
            segment.play(layer, fade_ms)

    def advance(self, span_ms: int) -> None:
        for segment in self.segments:
            segment.advance(span_ms)

    def render(self, level: int, extract_white: bool) -> None:
        for outlet in self.outlets:
            outlet.strip._sized(outlet.pixels)  # the segments' views would not survive a resize
            if not level:
                outlet.clear()
        if level:
            for segment in self.segments:
                segment.render()
        for outlet in self.outlets:
            if extract_white:
                outlet.extract_white()
            outlet.set_level(level)

    def is_ready(self) -> bool:
        """Whether a show() would not have to wait."""
        for outlet in self.senders:  # noqa: SIM110  # all() would allocate
            if not outlet.sender.line._has_caught_up():
                return False
        return True

    def show(self) -> None:
        for outlet in self.senders:
            outlet.strip.show()
