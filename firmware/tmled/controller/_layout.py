"""Where each pixel of a segment lies in the picture that its effect draws."""

from array import array

from tmled._check import flag, integer

MOST_PIXELS = 65535


class Matrix:
    """Pixels wired in rows of `width`, from the top left. The options say how they differ.

    `serpentine` rows run to and fro. `rotate` turns the picture clockwise, and then `flip_x` and
    `flip_y` mirror it on the panel.
    """

    def __init__(
        self,
        width: int,
        height: "int | None" = None,
        *,
        serpentine: bool = False,
        rotate: int = 0,
        flip_x: bool = False,
        flip_y: bool = False,
    ) -> None:
        if rotate not in (0, 90, 180, 270):
            raise ValueError("rotate is 0, 90, 180 or 270, got %r" % (rotate,))
        self._width = integer("width", width, 1, MOST_PIXELS)
        self._height = None if height is None else integer("height", height, 1, MOST_PIXELS)
        self._serpentine = flag("serpentine", serpentine)
        self._rotate = rotate
        self._flip_x = flag("flip_x", flip_x)
        self._flip_y = flag("flip_y", flip_y)

    def _size(self, count: int) -> "tuple[int, int]":
        """The picture's width and height."""
        width, height = self._width, self._height or count // self._width
        if width * height != count:
            raise ValueError(
                "a matrix of width %d and height %d does not have the segment's %d pixels"
                % (width, height, count)
            )
        return (height, width) if self._rotate % 180 else (width, height)

    def _place(self, index: int, count: int) -> "tuple[int, int]":
        right, bottom = self._width - 1, count // self._width - 1
        y, x = divmod(index, self._width)
        if (self._serpentine and y & 1) != self._flip_x:
            x = right - x
        if self._flip_y:
            y = bottom - y
        if self._rotate == 90:
            return y, right - x
        if self._rotate == 270:
            return bottom - y, x
        return (right - x, bottom - y) if self._rotate else (x, y)


class Layout:
    """`sources` has the picture's pixel for each of the segment's, or is None if they are alike."""

    sources: "array[int] | None" = None

    def __init__(
        self, count: int, reverse: bool, mirror: bool, group: int, matrix: "Matrix | None"
    ) -> None:
        if not (matrix is None or isinstance(matrix, Matrix)):
            raise TypeError("matrix is a Matrix, got %r" % (matrix,))
        flag("reverse", reverse)
        flag("mirror", mirror)
        integer("group", group, 1, count)
        self.matrix = matrix
        matrix = matrix or Matrix(count)
        full_width, full_height = matrix._size(count)
        self.width = -(-((full_width + 1) // 2 if mirror else full_width) // group)
        self.height = -(-full_height // group)
        is_turned = matrix._serpentine or matrix._rotate or matrix._flip_x or matrix._flip_y
        if reverse or mirror or group > 1 or is_turned:
            self.sources = array("H", range(count))
            for index in range(count):
                x, y = matrix._place(index, count)
                x = (min(x, full_width - 1 - x) if mirror else x) // group
                self.sources[index] = y // group * self.width + (
                    self.width - 1 - x if reverse else x
                )
