"""A few of the pixels as they are now, for the page to draw."""

from array import array
from binascii import b2a_base64
from struct import pack

from tmled._kernels.gathering import gather
from tmled._kernels.scales import FULL_SCALE

if False:
    from tmled._show.rendering.renderer import Renderer
    from tmled._show.rendering.segment import Segment

# Of all matrices together, so that two of 16 x 16 are whole, and of all rows together.
_MAX_MATRIX_SAMPLES, _MAX_ROW_SAMPLES = 512, 256
_MAX_IN_A_ROW = 128
_SAMPLES_IN_A_PIECE = 72  # a multiple of 3, so that the pieces of base64 can be joined


def _grid_of(segment: "Segment") -> "tuple[int, int]":
    return segment.pixel_map.grid if segment.pixel_map else (segment.stop - segment.start, 1)


class _Grid:
    """Every so many of a segment's pixels, across and down, as they hang."""

    def __init__(self, segment: "Segment", max_samples: int) -> None:
        self.segment = segment
        pixel_map = segment.pixel_map
        across, down = _grid_of(segment)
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

    def report(self) -> "list[bytes]":
        """A value gives the light of (value / 255) ** gamma x level."""
        light = self.segment.output.lights[0]
        gamma, level = light.source.gamma * light.source.chip.own_gamma, light.level / FULL_SCALE
        facts = self._columns, self._rows, gamma, level
        pieces = [('{"w":%d,"h":%d,"gamma":%g,"level":%g,"data":"' % facts).encode()]
        pieces += map(self._piece, range(0, len(self._sources), _SAMPLES_IN_A_PIECE))
        return pieces + [b'"}']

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


def picture_report(renderer: "Renderer") -> "list[bytes]":
    segments = renderer.segments
    if [grid.segment for grid in _grids] != segments:
        _grids[:] = [_Grid(each, _samples_for(each, segments)) for each in segments]
    for output in renderer.outputs:
        output.check_pixels()
    pieces = [b"["]
    for grid in _grids:
        pieces += grid.report() + [b","]
    pieces[-1] = b"]"
    return pieces


def _samples_for(segment: "Segment", segments: "list[Segment]") -> int:
    is_matrix = _grid_of(segment)[1] > 1
    alike = [each for each in segments if (_grid_of(each)[1] > 1) == is_matrix]
    return (_MAX_MATRIX_SAMPLES if is_matrix else _MAX_ROW_SAMPLES) // len(alike)
