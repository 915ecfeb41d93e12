"""The kernels that draw in two dimensions, as machine code. portable.py describes them."""

import micropython

from tmled._base.limits import PIECE_BITS, PIECE_PIXELS

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._base.types import ptr8


@micropython.viper
def disc(sheet: object, x: int, y: int, radius: int, peak: int, hue: int) -> object:
    if peak <= 0 or radius <= 0:
        return
    level_bytes, hue_bytes, columns, rows, profile_bytes = sheet
    width, height = int(columns), int(rows)
    y, peak = y if height > 1 else 0, peak if peak < 255 else 255
    levels, hues = ptr8(level_bytes), ptr8(hue_bytes)
    profile = ptr8(profile_bytes)
    scale = (1 << 28) // radius
    left = (x - radius >> 8) + 1 if x >= radius else 0
    row = (y - radius >> 8) + 1 if y >= radius else 0
    while row < height and row << 8 < y + radius:
        down = ((row << 8) - y) * scale >> 20
        room = 65535 - down * down
        column = left
        while column < width and column << 8 < x + radius:
            across = ((column << 8) - x) * scale >> 20
            inside = room - across * across
            if inside > 0:
                level = peak * profile[inside >> 8] + 255 >> 8
                at = row * width + column
                if hue < 0:
                    level += levels[at]
                    levels[at] = level if level < 255 else 255
                elif level > levels[at]:
                    levels[at] = level
                    hues[at] = hue
            column += 1
        row += 1


@micropython.viper
def resize(
    pixels: ptr8, width: int, height: int, size: int, pieces: object, columns: int, rows: int
) -> object:
    step = (columns << 16) // width
    piece = -1
    rgb = 0  # the address of that piece
    for row in range(height):
        first = (2 * row + 1) * rows // (2 * height) * columns
        place = (first << 16) + (step >> 1)
        for _ in range(width):
            if piece != place >> 16 + int(PIECE_BITS):
                piece = place >> 16 + int(PIECE_BITS)
                rgb = int(ptr8(pieces[piece]))
            color = ptr8(rgb + 3 * (place >> 16 & int(PIECE_PIXELS) - 1))
            pixels[0] = color[0]
            pixels[1] = color[1]
            pixels[2] = color[2]
            pixels = ptr8(int(pixels) + size)
            place += step
