"""Where each pixel of a segment hangs: in a row, on a matrix, or wherever a map puts it."""

from array import array

from tmled._base.checks import flag, integer, setting_error
from tmled._base.limits import MAX_MAP_ENTRIES, MAX_PANELS, MAX_PICTURE_PIXELS
from tmled._base.names import find
from tmled._base.ranges import parse_range
from tmled._show.rendering.matrix import Matrix

if False:
    from collections.abc import Iterator, Sequence

    from tmled._base.types import Keywords

CORNERS = ("top_left", "top_right", "bottom_left", "bottom_right")
_PANEL_KEYS = ("x", "y", "width", "height", "corner", "vertical", "serpentine")
_GAP = 0xFFFF  # no pixel has this number


def _listed(name: str, value: object, maximum: int) -> int:
    """The length of a list."""
    if not isinstance(value, (list, tuple, range)):
        raise TypeError("%s is a list, got %s" % (name, type(value).__name__))
    return integer("the length of " + name, len(value), 1, maximum, key=name)


def _gaps(count: int) -> "array[int]":
    return array("H", b"\xff" * (2 * count))


def _pixels_in(entry: object) -> "Sequence[object]":
    """An entry of a map is one pixel, or a range of them."""
    if isinstance(entry, str) and (found := parse_range(entry)):
        return found
    return entry if isinstance(entry, range) else (entry,)


def _mapped_cells(entries: "Sequence[object]", count: int) -> "array[int]":
    _listed("map", entries, MAX_MAP_ENTRIES)
    positions = sum(len(_pixels_in(entry)) for entry in entries)
    cells = _gaps(integer("the number of places in map", positions, 1, MAX_MAP_ENTRIES, key="map"))
    is_named, cell = bytearray(count), 0
    for at, entry in enumerate(entries):
        name = "map entry %d, a pixel or -1 for a gap," % at
        for typed in _pixels_in(entry):
            pixel = integer(name, typed, -1, count - 1, key="map")
            if pixel >= 0:
                if is_named[pixel]:
                    raise setting_error(
                        "map", "map names pixel %d twice; make one of them -1, a gap" % pixel
                    )
                cells[cell], is_named[pixel] = pixel, True
            cell += 1
    return cells


class _Panel:
    def __init__(self, settings: "Keywords", matrix: Matrix) -> None:
        if not isinstance(settings, dict):
            raise TypeError("a panel is a dict with a width and a height, got %r" % (settings,))
        get = {find("panel key", key, _PANEL_KEYS): value for key, value in settings.items()}.get
        self.left = integer("a panel's x", get("x", 0), 0, MAX_PICTURE_PIXELS)
        self.top = integer("a panel's y", get("y", 0), 0, MAX_PICTURE_PIXELS)
        self.width = integer("a panel's width", get("width"), 1, MAX_PICTURE_PIXELS)
        self.height = integer("a panel's height", get("height"), 1, MAX_PICTURE_PIXELS)
        self._corner = find("corner", get("corner", CORNERS[0]), CORNERS)
        self._is_vertical = flag("vertical", get("vertical", matrix._vertical))
        self._is_serpentine = flag("serpentine", get("serpentine", matrix._serpentine))

    def place(self, index: int) -> "tuple[int, int]":
        """The x and y in the whole matrix of the pixel that is wired as number `index` here."""
        length = self.height if self._is_vertical else self.width
        run, along = divmod(index, length)
        if self._is_serpentine and run & 1:
            along = length - 1 - along
        x, y = (run, along) if self._is_vertical else (along, run)
        if "right" in self._corner:
            x = self.width - 1 - x
        if "bottom" in self._corner:
            y = self.height - 1 - y
        return self.left + x, self.top + y


def _tiled_cells(matrix: Matrix, entries: "Sequence[Keywords]", count: int) -> "array[int]":
    _listed("panels", entries, MAX_PANELS)
    panels = [_Panel(each, matrix) for each in entries]
    total = sum([panel.width * panel.height for panel in panels])
    if total != count:
        raise setting_error(
            "panels", "panels have %d pixels in all, but the segment has %d" % (total, count)
        )
    width = matrix._width
    height = matrix._height or max([panel.top + panel.height for panel in panels])
    cells = _gaps(
        integer("a matrix's width x height", width * height, 1, MAX_PICTURE_PIXELS, key="matrix")
    )
    pixel = 0
    for number, panel in enumerate(panels):
        if panel.left + panel.width > width or panel.top + panel.height > height:
            raise setting_error(
                "panels",
                "panel %d reaches beyond the matrix of %d x %d; move it" % (number, width, height),
            )
        for index in range(panel.width * panel.height):
            x, y = panel.place(index)
            if cells[y * width + x] != _GAP:
                raise setting_error(
                    "panels", "panel %d overlaps another at x %d, y %d; move it" % (number, x, y)
                )
            cells[y * width + x] = pixel
            pixel += 1
    return cells


class Shape:
    """A grid of cells, counted along its rows. Each has a pixel or is a gap."""

    def __init__(
        self, count: int, matrix: "Matrix | None", entries: "Sequence[object] | None"
    ) -> None:
        if not (matrix is None or isinstance(matrix, Matrix)):
            raise TypeError("matrix is a Matrix, got %r" % (matrix,))
        self.count = count
        self._cells: Sequence[int] = range(count)
        if matrix and matrix._panels is not None:
            if entries is not None:
                raise setting_error(
                    "map", "map and panels both say where the pixels are; give one of them"
                )
            self._cells = _tiled_cells(matrix, matrix._panels, count)
        elif entries is not None:
            self._cells = _mapped_cells(entries, count)
        cells = len(self._cells)
        self.is_a_row = matrix is None and entries is None
        grid = self._grid = matrix or Matrix(cells)
        width, height = grid._width, grid._height or cells // grid._width
        if width * height != cells:
            raise setting_error(
                "matrix",
                "a matrix of width %d and height %d does not have the %s"
                % (
                    width,
                    height,
                    ("map's %d entries" if entries else "segment's %d pixels") % cells,
                ),
            )
        self.size = (height, width) if grid._rotate % 180 else (width, height)
        self._is_serpentine = grid._serpentine and grid._panels is None  # else each panel is
        self._is_vertical = grid._vertical and grid._panels is None
        is_turned = self._is_vertical or grid._rotate or grid._flip_x or grid._flip_y
        self.is_in_order = isinstance(self._cells, range) and not (is_turned or self._is_serpentine)

    def places(self) -> "Iterator[tuple[int, int, int]]":
        """Each pixel's number, with its x and y in the upright picture."""
        for cell, pixel in enumerate(self._cells):
            if pixel != _GAP:
                x, y = self._place(cell)
                yield pixel, x, y

    def _place(self, cell: int) -> "tuple[int, int]":
        grid = self._grid
        right, bottom = grid._width - 1, len(self._cells) // grid._width - 1
        length = bottom + 1 if self._is_vertical else right + 1
        run, along = divmod(cell, length)
        if self._is_serpentine and run & 1:
            along = length - 1 - along
        x, y = (run, along) if self._is_vertical else (along, run)
        if grid._flip_x:
            x = right - x
        if grid._flip_y:
            y = bottom - y
        if grid._rotate == 90:
            return y, right - x
        if grid._rotate == 270:
            return bottom - y, x
        return (right - x, bottom - y) if grid._rotate else (x, y)
