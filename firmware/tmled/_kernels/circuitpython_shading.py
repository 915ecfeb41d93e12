"""The shading kernels in ulab. shading_portable.py says what each does.

Each allocates a few bytes for every pixel, and does so before it spoils what it reads.
"""

from array import array

from tmled._kernels.circuitpython_ulab import numpy
from tmled._kernels.circuitpython_vectors import assign, bytes_of, high_bytes, word, words_of
from tmled._kernels.shading_arguments import BRUSH_COUNT, BRUSH_WIDTH, FADE_FLOOR, FADE_GAIN

if False:
    from collections.abc import Callable
    from typing import Any as Vector

    from tmled._base.types import Buffer, Bytes

_COLUMNS = bytes(range(256))  # as many as keep a product with a byte within a word
_COLOR_BYTES = 4  # in a brush
_FULL_PRODUCT = 256 * 256


def ramp(field: "Buffer", width: int, height: int, terms: "array[int]") -> None:
    start, step_x, step_y = terms
    starts = [start + row * step_y for row in range(height)]
    if width <= len(_COLUMNS):
        _ramp_rows(bytes_of(field), starts, step_x)
        return
    for row in range(height):
        values = bytes_of(field)[row * width : (row + 1) * width]
        for left in range(0, width, len(_COLUMNS)):
            _ramp_rows(values[left : left + len(_COLUMNS)], [starts[row] + left * step_x], step_x)


def _ramp_rows(values: "Vector", starts: "list[int]", step: int) -> None:
    """A sum has 24 bits, so its lowest 8 are worked out first, for what they carry."""
    columns = bytes_of(_COLUMNS)[: len(values) // len(starts)]
    lows = columns * word(step & 255) + _one_a_row([start & 255 for start in starts])
    highs = words_of(columns * word(step >> 8) + _one_a_row([start >> 8 for start in starts]))
    highs += high_bytes(lows)
    assign(values, high_bytes(highs))


def _one_a_row(numbers: "list[int]") -> "Vector":
    return words_of(array("H", [each & 0xFFFF for each in numbers])).reshape((len(numbers), 1))


def fade(field: "Buffer", source: "Bytes", count: int, terms: "array[int]") -> None:
    floor, gain, values = terms[FADE_FLOOR], terms[FADE_GAIN], bytes_of(source)
    reach = -(-_FULL_PRODUCT // (abs(gain) or 1))  # from the floor to where it is cut off at 255
    if gain < 0:
        is_lit, is_full = values < _bound(floor), values <= _bound(floor - reach)
    else:
        is_lit, is_full = values > _bound(floor), values >= _bound(floor + reach if gain else 256)
    products = values * word(gain)
    products -= word(floor * gain)
    levels = high_bytes(products)
    levels *= is_lit
    assign(bytes_of(field), numpy.maximum(levels, is_full * 255))


def _bound(value: int) -> int:
    """For a comparison with bytes, which a large number would turn into floats."""
    return max(-1, min(value, 256))


def blend(field: "Buffer", other: "Bytes", count: int, terms: "array[int]") -> None:
    own, others, offset = terms
    sums = bytes_of(field) * word(own)
    sums += bytes_of(other) * word(others)
    sums += word(offset)
    assign(bytes_of(field), high_bytes(sums))


def paint(pixels: "Buffer", hues: "Bytes", brush: "Bytes", levels: "Bytes | None") -> None:
    """With no levels, it is look_up()."""
    width, targets = brush[BRUSH_WIDTH], bytes_of(pixels)
    channels = _colors(bytes(hues), brush, width)
    if levels is not None:
        scales, is_left_alone = bytes_of(levels) + word(1), bytes_of(levels) == 0
    for place, values in enumerate(channels):
        target = targets[place::width]
        if levels is None:
            assign(target, values)
        else:
            dimmed = high_bytes(scales * values)  # which is 0 at a level of 0
            target *= is_left_alone
            target += dimmed


def _colors(hues: bytes, brush: "Bytes", width: int) -> "list[Vector]":
    """Each channel of the hues' colours. ulab has no look-up, so few are made in Python."""
    if hues.count(hues[:1]) == len(hues):
        hues = hues[:1]  # which ulab repeats
    palette = bytearray(brush[:BRUSH_COUNT])
    whites = bytes_of(palette)[3::_COLOR_BYTES]
    white_of = bytes(whites.copy())
    whites -= whites  # so that each colour is a small integer
    color_of = array("I", palette)
    colors = bytes_of(array("I", [color_of[hue] for hue in hues]))
    channels = [colors[place::_COLOR_BYTES] for place in range(width)]
    if width == _COLOR_BYTES and white_of.count(b"\0") < len(white_of):
        channels[-1] = bytes_of(bytes([white_of[hue] for hue in hues]))
    return channels


KERNELS: "dict[str, Callable[..., None]]" = {
    "ramp": ramp,
    "fade": fade,
    "blend": blend,
    "paint": paint,
}
