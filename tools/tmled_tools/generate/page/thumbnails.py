"""A small picture of each effect, drawn by the real effect.

Only whole numbers are used, and no image library, so that every computer makes the same page.
"""

from collections import Counter
from collections.abc import Iterable
from itertools import pairwise

import tmled
from tmled.controller import Controller, Matrix
from tmled_tools.generate.effect_table import MATRIX, Effect

Color = tuple[int, ...]

MATRIX_SIDE, STRIP_PIXELS = 16, 30
_STRIP_MOMENTS_MS = range(500, 2900, 480)  # one for each row of the picture
_MATRIX_MOMENTS_MS = range(700, 4000, 410)  # of which the one with the most to see is taken
_MAX_COLORS = 12
_BYTE_A_DIGIT = 17  # as CSS reads the colour #f80


def thumbnail(effect: Effect, layout: str) -> str:
    """Its colours with three hex digits each, a space, and then one hex digit for each pixel.

    The page's gzip packs this text smaller than it would a PNG file.
    """
    if layout == MATRIX:
        pixels = max(_frames(effect, MATRIX_SIDE, MATRIX_SIDE, _MATRIX_MOMENTS_MS), key=_detail)
    else:
        rows = _frames(effect, STRIP_PIXELS, 1, _STRIP_MOMENTS_MS)
        pixels = [pixel for row in rows for pixel in row]
    colors = _main_colors(pixels)
    nearest = {
        pixel: min(range(len(colors)), key=lambda at: _distance(pixel, colors[at]))
        for pixel in set(pixels)
    }
    values = [value for color in colors for value in color]
    return f"{_digits(values)} {_digits(nearest[pixel] for pixel in pixels)}"


def _frames(effect: Effect, width: int, height: int, moments_ms: range) -> list[list[Color]]:
    strip = tmled.TM1923(2, width * height)
    controller = Controller(strip)
    if height > 1:
        controller.add_segment("panel", matrix=Matrix(width))
    controller.play(effect.name, 0, **effect.sample)
    controller.render(0)
    frames = []
    for t_ms in moments_ms:
        controller.render(t_ms)
        values = [(value + _BYTE_A_DIGIT // 2) // _BYTE_A_DIGIT for value in strip.buf]
        frames.append([tuple(values[at : at + 3]) for at in range(0, len(values), 3)])
    return frames


def _distance(one: Color, other: Color) -> int:
    return (one[0] - other[0]) ** 2 + (one[1] - other[1]) ** 2 + (one[2] - other[2]) ** 2


def _detail(pixels: list[Color]) -> int:
    return sum(_distance(*pair) for pair in pairwise(pixels))


def _main_colors(pixels: list[Color]) -> list[Color]:
    """Starts with the commonest, and keeps adding the one that is missed the most."""
    counts = Counter(pixels)
    colors = [counts.most_common(1)[0][0]]
    errors = {color: _distance(color, colors[0]) for color in counts}
    while len(colors) < min(_MAX_COLORS, len(counts)):
        colors.append(max(counts, key=lambda color: counts[color] * errors[color]))
        errors = {color: min(errors[color], _distance(color, colors[-1])) for color in counts}
    return colors


def _digits(values: Iterable[int]) -> str:
    return "".join(f"{value:x}" for value in values)
