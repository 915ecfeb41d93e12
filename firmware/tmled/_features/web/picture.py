"""A few of the pixels as they are now, for the page to draw."""

from array import array
from binascii import b2a_base64

from tmled._kernels.gathering import gather

if False:
    from tmled._base.types import Keywords
    from tmled._show.rendering.renderer import Renderer
    from tmled._show.rendering.segment import Segment

_MAX_SAMPLES = 512  # of all segments together
_MAX_IN_A_ROW = 128


class _Grid:
    """Every so many of a segment's pixels, across and down, as they hang."""

    def __init__(self, segment: "Segment", most: int) -> None:
        self.segment = segment
        shape = segment.pixel_map.shape if segment.pixel_map else None
        across, down = shape.size if shape else (segment.stop - segment.start, 1)
        step = -(-across // _MAX_IN_A_ROW)
        while -(-across // step) * -(-down // step) > most:
            step += 1
        self._columns, self._rows = -(-across // step), -(-down // step)
        count = self._columns * self._rows
        self._sources = array("H", [segment.start] * count)
        self._is_gap = bytearray(b"\1" * count)
        if shape and not shape.is_in_order:
            for pixel, x, y in shape.places():
                if not (x % step or y % step):
                    self._note(y // step * self._columns + x // step, pixel)
        else:
            for at in range(count):
                self._note(at, step * (at // self._columns * across + at % self._columns))

    def report(self) -> "Keywords":
        output, count = self.segment.output, len(self._sources)
        width = output.width
        values = bytearray(count * width)
        gather(values, count, width, output.pixels, self._sources)
        for at in range(count if any(self._is_gap) else 0):
            if self._is_gap[at]:
                values[at * width : (at + 1) * width] = bytes(width)
        return {
            "w": self._columns,
            "h": self._rows,
            "data": b2a_base64(bytes(values)).decode().strip(),
        }

    def _note(self, at: int, pixel: int) -> None:
        if self.segment.start + pixel < self.segment.stop:
            self._sources[at], self._is_gap[at] = self.segment.start + pixel, False


class Picture:
    def __init__(self, renderer: "Renderer") -> None:
        self._renderer = renderer
        self._grids: list[_Grid] = []

    def report(self) -> "list[Keywords]":
        segments = self._renderer.segments
        if [grid.segment for grid in self._grids] != segments:
            self._grids = [_Grid(each, _MAX_SAMPLES // len(segments)) for each in segments]
        for output in self._renderer.outputs:
            output.check_pixels()
        return [grid.report() for grid in self._grids]
