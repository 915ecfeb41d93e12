"""One effect across all segments. It is drawn whole, once a frame, and each copies its part."""

from tmled._base.checks import integer
from tmled._base.limits import MAX_OUTPUT_PIXELS
from tmled._kernels.buffers import EVERYTHING, Eraser
from tmled._show.rendering.animation import Animation

if False:
    from typing import Protocol

    from tmled._base.types import Look
    from tmled._driver.strips.output import Output
    from tmled._show.rendering.animation import Workspace

    class Part(Protocol):
        """A segment."""

        name: str
        output: Output
        size: tuple[int, int]
        picture: memoryview

    class Layout(Workspace, Protocol):
        """The renderer."""

        outputs: list[Output]
        segments: list[Part]
        new_spans: list["Span"]  # that have been made for the change under way

        def grow_fields(self, count: int) -> None: ...


_TURN_MASK = 0xFFFF


def _in_order(layout: "Layout") -> "list[Part]":
    """Segments as they were listed. A strip that has none comes before those of later strips."""
    ordered = layout.segments[:]
    for number, output in enumerate(layout.outputs):
        own = [each for each in ordered if each.output is output]
        if len(own) == 1 and own[0].name == "strip %d" % number:
            ordered.remove(own[0])
            is_later = [layout.outputs.index(each.output) > number for each in ordered]
            ordered.insert((is_later + [True]).index(True), own[0])
    return ordered


def reserve_span(layout: "Layout") -> "tuple[int, int]":
    """Returns its size. Panels of one height stand side by side, and any other mix is a row."""
    heights = {each.size[1] for each in layout.segments}
    size = sum([each.size[0] for each in layout.segments]), min(heights) if len(heights) == 1 else 1
    layout.grow_fields(
        integer("a span's size", size[0] * size[1], 1, MAX_OUTPUT_PIXELS, key="span")
    )
    return size


def _kind_of(look: "Look", output: "Output") -> object:
    """All that decides the pixels' values. A colour temperature's depend on the strip."""
    source = output.sources[0]
    return (
        dict(look, brightness=1),
        source.chip,
        source.white_tint,
        source.current_steps,
        source.gamma,
    )


class Span(Animation):
    turn = 0  # how often its parts have each been advanced
    is_drawn = False

    def __init__(self, look: "Look", output: "Output", layout: "Layout") -> None:
        size = reserve_span(layout)
        picture = bytearray(size[0] * size[1] * output.width)
        super().__init__(look, picture, Eraser(len(picture)), size, layout, 0, output.color_at)
        self.kind = _kind_of(look, output)


class SpanPart(Animation):
    """To its segment it is an animation like any other."""

    def __init__(self, look: "Look", segment: "Part", layout: "Layout") -> None:
        self._output, self._turn = segment.output, 0
        alike = [each for each in layout.new_spans if each.kind == _kind_of(look, self._output)]
        if not alike:
            layout.new_spans.append(Span(look, self._output, layout))
        self._span = (alike or layout.new_spans)[-1]
        canvas = self.canvas = self._span.canvas
        ordered = _in_order(layout)
        left = sum([each.size[0] for each in ordered[: ordered.index(segment)]])
        whole, row_bytes = memoryview(canvas.buf), segment.size[0] * canvas.bpp
        self._rows = []
        for y in range(segment.size[1]):
            source = whole[(y % canvas.height * canvas.width + left) * canvas.bpp :]
            self._rows.append((segment.picture[y * row_bytes :][:row_bytes], source[:row_bytes]))

    def can_tune(self, look: "Look") -> bool:
        return _kind_of(look, self._output) == self._span.kind and self._span.can_tune(look)

    def tune(self, look: "Look") -> None:
        """Only its brightness can differ, and that is the segment's affair."""

    def advance(self, span_ms: int) -> None:
        self._turn = self._turn + 1 & _TURN_MASK
        span = self._span
        if span.turn != self._turn:  # so this part is the first to come
            span.turn, span.is_drawn = self._turn, False
            span.advance(span_ms)

    def draw_or_raise(self) -> None:
        self._span.draw_or_raise()

    def draw(self) -> "Exception | None":
        error = None if self._span.is_drawn else self._span.draw()
        self._span.is_drawn = True
        for row, source in self._rows:
            row[EVERYTHING] = source
        return error
