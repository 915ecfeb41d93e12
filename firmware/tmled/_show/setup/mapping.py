"""Works out a segment's pixel map from its shape, and from how its picture is folded onto that."""

from array import array
from struct import pack

from tmled._base.checks import flag, integer
from tmled._show.rendering.pixel_map import PixelMap

if False:
    from tmled._show.setup.shape import Shape


def new_pixel_map(
    shape: "Shape", width: int, reverse: bool, mirror: bool, group: int, spacing: int
) -> PixelMap:
    """`width` is the bytes in a pixel."""
    flag("reverse", reverse)
    flag("mirror", mirror)
    integer("group", group, 1, shape.count)
    pitch = group + integer("spacing", spacing, 0, shape.count)
    cells = None if shape.is_in_order else _fold(shape, False, False, 1, 1)[1]
    is_folded = reverse or mirror or pitch > 1
    size, origins = (
        _fold(shape, reverse, mirror, group, pitch) if is_folded else (shape.size, cells)
    )
    pixel_map = PixelMap(size, width, origins)
    pixel_map.is_a_row, pixel_map.grid = shape.is_a_row, shape.size
    pixel_map.is_reversed = reverse
    pixel_map.cells = cells or range(shape.count)
    return pixel_map


def _fold(
    shape: "Shape", reverse: bool, mirror: bool, group: int, pitch: int
) -> "tuple[tuple[int, int], array[int]]":
    """The size of the picture, and each pixel's place in it."""
    across, down = shape.size
    columns, rows = -(-((across + 1) // 2 if mirror else across) // pitch), -(-down // pitch)
    origins = array("H", pack("H", columns * rows) * shape.count)
    for pixel, x, y in shape.places():
        column, aside = divmod(min(x, across - 1 - x) if mirror else x, pitch)
        if aside < group and y % pitch < group:
            origins[pixel] = y // pitch * columns + (columns - 1 - column if reverse else column)
    return (columns, rows), origins
