"""How the pixels of a panel are wired."""

from tmled._base.checks import flag, integer, setting_error
from tmled._base.limits import MAX_OUTPUT_PIXELS

if False:
    from collections.abc import Sequence

    from tmled._base.types import Keywords


class Matrix:
    """Pixels wired in rows of `width`, from the top left. The options say how they differ.

    A `vertical` one is wired in columns instead, and `serpentine` rows or columns run to and fro.
    `rotate` turns the picture clockwise, and then `flip_x` and `flip_y` mirror it. A matrix of
    several `panels` lists them in the order of their wiring.
    """

    def __init__(
        self,
        width: int,
        height: "int | None" = None,
        *,
        serpentine: bool = False,
        vertical: bool = False,
        rotate: int = 0,
        flip_x: bool = False,
        flip_y: bool = False,
        panels: "Sequence[Keywords] | None" = None,
    ) -> None:
        if rotate not in (0, 90, 180, 270):
            raise setting_error("rotate", "rotate is 0, 90, 180 or 270, got %r" % (rotate,))
        self._width = integer("width", width, 1, MAX_OUTPUT_PIXELS)
        self._height = None if height is None else integer("height", height, 1, MAX_OUTPUT_PIXELS)
        self._serpentine = flag("serpentine", serpentine)
        self._vertical = flag("vertical", vertical)
        self._rotate = rotate
        self._flip_x = flag("flip_x", flip_x)
        self._flip_y = flag("flip_y", flip_y)
        self._panels = panels  # which are checked with the segment's pixels
