"""A few of the pixels as they are now, for the page to draw."""

from array import array
from binascii import b2a_base64
from struct import pack

from tmled._kernels.gathering import gather

if False:
    from tmled._base.types import Keywords
    from tmled._show.rendering.renderer import Renderer
    from tmled._show.rendering.segment import Segment

_MAX_SAMPLES = 512  # of all segments together
_MAX_IN_A_ROW = 128
_SAMPLES_IN_A_PIECE = 72  # a multiple of 3, so that the pieces of base64 can be joined


class _Grid:
    """Every so many of a segment's pixels, across and down, as they hang."""

    def __init__(self, segment: "Segment", max_samples: int) -> None:
        self.segment = segment
        pixel_map = segment.pixel_map
        across, down = pixel_map.grid if pixel_map else (segment.stop - segment.start, 1)
        step = -(-across // _MAX_IN_A_ROW)
        while -(-across // step) * -(-down // step) > max_samples:
            step += 1
        self._columns, self._rows = -(-across // step), -(-down // step)
        count = self._columns * self._rows
        self._sources = array("H", pack("H", segment.start) * count)
        self._is_gap = bytearray(b"\1" * count)
        if pixel_map and not isinstance(pixel_map.cells, range):
            for pixel, x, y in pixel_map.places():
                if not (x % step or y % step):
                    self._note(y // step * self._columns + x // step, pixel)
        else:
            for at in range(count):
                self._note(at, step * (at // self._columns * across + at % self._columns))

    def report(self) -> "Keywords":
        starts = range(0, len(self._sources), _SAMPLES_IN_A_PIECE)
        return {"w": self._columns, "h": self._rows, "data": list(map(self._piece, starts))}

    def _piece(self, start: int) -> bytes:
        output, stop = self.segment.output, start + _SAMPLES_IN_A_PIECE
        sources, is_gap = self._sources[start:stop], self._is_gap[start:stop]
        width = output.width
        values = bytearray(len(sources) * width)
        gather(values, len(sources), width, output.pixels, sources)
        for at in range(len(sources) if any(is_gap) else 0):
            if is_gap[at]:
                values[at * width : (at + 1) * width] = bytes(width)
        return b2a_base64(bytes(values)).strip()

    def _note(self, at: int, pixel: int) -> None:
        if self.segment.start + pixel < self.segment.stop:
            self._sources[at], self._is_gap[at] = self.segment.start + pixel, False


_grids: "list[_Grid]" = []  # they are slow to work out, and leave RAM with this module


def picture_report(renderer: "Renderer") -> "list[Keywords]":
    segments = renderer.segments
    if [grid.segment for grid in _grids] != segments:
        _grids[:] = [_Grid(each, _MAX_SAMPLES // len(segments)) for each in segments]
    for output in renderer.outputs:
        output.check_pixels()
    return [grid.report() for grid in _grids]
