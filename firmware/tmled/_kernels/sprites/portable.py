"""The kernels that draw in two dimensions, in plain Python. Tests hold their twins equal."""

from tmled._base.limits import PIECE_BITS, PIECE_PIXELS

if False:
    from typing import Protocol

    from tmled._base.types import Buffer, Bytes

    Sheet = tuple[Buffer, Buffer, int, int, Bytes]  # all that is the same for every disc

    class Pieces(Protocol):
        """A picture, PIECE_PIXELS at a time. Only the last piece that was asked for is good."""

        def __getitem__(self, number: int) -> Bytes: ...


def disc(sheet: "Sheet", x: int, y: int, radius: int, peak: int, hue: int) -> None:
    """Raises `levels` round a place, and sets `hue` wherever it does. With a hue under 0, it adds.

    The place and the radius are in 256ths of a pixel; a single row ignores `y`. `profile` has the
    share of `peak` by the square of the distance, from 0 at the rim to 255 in the middle.
    """
    levels, hues, width, height, profile = sheet
    if peak <= 0 or radius <= 0:
        return
    y, peak = y if height > 1 else 0, min(peak, 255)
    scale = (1 << 28) // radius
    left, right = max((x - radius >> 8) + 1, 0), min((x + radius - 1 >> 8) + 1, width)
    if left >= right:
        return
    start = ((left << 8) - x) * scale
    step = scale << 8 if right > left + 1 else 0  # a tiny disc's would be a long integer
    for row in range(max((y - radius >> 8) + 1, 0), min((y + radius - 1 >> 8) + 1, height)):
        down = ((row << 8) - y) * scale >> 20
        room, place = 65535 - down * down, start
        for at in range(row * width + left, row * width + right):
            across = place >> 20
            place += step
            inside = room - across * across
            if inside > 0:
                level = peak * profile[inside >> 8] + 255 >> 8
                if hue < 0:
                    level += levels[at]
                    levels[at] = level if level < 255 else 255
                elif level > levels[at]:
                    levels[at] = level
                    hues[at] = hue


def resize(
    pixels: "Buffer", width: int, height: int, size: int, pieces: "Pieces", columns: int, rows: int
) -> None:
    """Sets R, G and B in each pixel of `size` bytes from the nearest of a picture of 3."""
    step, target = (columns << 16) // width, 0
    piece = -1
    for row in range(height):
        first = (2 * row + 1) * rows // (2 * height) * columns
        place = (first << 16) + (step >> 1)
        for _ in range(width):
            if piece != place >> 16 + PIECE_BITS:
                piece = place >> 16 + PIECE_BITS
                rgb = pieces[piece]
            source = 3 * (place >> 16 & PIECE_PIXELS - 1)
            pixels[target] = rgb[source]
            pixels[target + 1] = rgb[source + 1]
            pixels[target + 2] = rgb[source + 2]
            place += step
            target += size
