"""Where each pixel of a segment lies in the picture that its effect draws."""

from array import array

from tmled._base.checks import flag, integer
from tmled._kernels.finishing import gather
from tmled._rendering.matrix import Matrix


def picture_size(matrix: Matrix, count: int) -> "tuple[int, int]":
    """The width and height of what a matrix of `count` pixels shows."""
    width, height = matrix._width, matrix._height or count // matrix._width
    if width * height != count:
        raise ValueError(
            "a matrix of width %d and height %d does not have the segment's %d pixels"
            % (width, height, count)
        )
    return (height, width) if matrix._rotate % 180 else (width, height)


def picture_place(matrix: Matrix, index: int, count: int) -> "tuple[int, int]":
    """The x and y in that picture of the pixel that is wired as number `index`."""
    right, bottom = matrix._width - 1, count // matrix._width - 1
    y, x = divmod(index, matrix._width)
    if (matrix._serpentine and y & 1) != matrix._flip_x:
        x = right - x
    if matrix._flip_y:
        y = bottom - y
    if matrix._rotate == 90:
        return y, right - x
    if matrix._rotate == 270:
        return bottom - y, x
    return (right - x, bottom - y) if matrix._rotate else (x, y)


class PixelMap:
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
        full_width, full_height = picture_size(matrix, count) if matrix else (count, 1)
        width = -(-((full_width + 1) // 2 if mirror else full_width) // group)
        self.size = width, -(-full_height // group)
        if reverse or mirror or group > 1 or (matrix and matrix._is_turned):
            self.sources = array("H", range(count))
            for index in range(count):
                x, y = picture_place(matrix, index, count) if matrix else (index, 0)
                x = (min(x, full_width - 1 - x) if mirror else x) // group
                self.sources[index] = y // group * width + (width - 1 - x if reverse else x)

    def lay_out(self, pixels: memoryview, picture: memoryview, width: int) -> None:
        """Copies the picture to the pixels, which have `width` bytes each."""
        if self.sources:
            gather(pixels, len(self.sources), width, picture, self.sources)
