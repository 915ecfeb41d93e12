"""CircuitPython's shading kernels: ulab's where they suit and find RAM, else the plain ones."""

from tmled._kernels.circuitpython_ulab import suits_ulab
from tmled._kernels.shading_portable import blend, fade, look_up, paint, ramp

if False:
    from array import array
    from typing import Any

    from tmled._base.types import Buffer, Bytes

_is_short_of_ram = False  # to try again in every frame would be slower than either way


def _is_done_by_ulab(name: str, *arguments: "Any") -> bool:
    global _is_short_of_ram
    if not _is_short_of_ram:
        try:
            from tmled._kernels.circuitpython_shading import KERNELS

            KERNELS[name](*arguments)
        except MemoryError:
            _is_short_of_ram = True
    return not _is_short_of_ram


def quickest_ramp(field: "Buffer", width: int, height: int, terms: "array[int]") -> None:
    if not (suits_ulab(len(field)) and _is_done_by_ulab("ramp", field, width, height, terms)):
        ramp(field, width, height, terms)


def quickest_fade(field: "Buffer", source: "Bytes", count: int, terms: "array[int]") -> None:
    if not (suits_ulab(count) and _is_done_by_ulab("fade", field, source, count, terms)):
        fade(field, source, count, terms)


def quickest_blend(field: "Buffer", other: "Bytes", count: int, terms: "array[int]") -> None:
    if not (suits_ulab(count) and _is_done_by_ulab("blend", field, other, count, terms)):
        blend(field, other, count, terms)


def quickest_look_up(pixels: "Buffer", hues: "Bytes", brush: "Bytes") -> None:
    if not (suits_ulab(len(hues)) and _is_done_by_ulab("paint", pixels, hues, brush, None)):
        look_up(pixels, hues, brush)


def quickest_paint(pixels: "Buffer", hues: "Bytes", brush: "Bytes", levels: "Bytes") -> None:
    if not (suits_ulab(len(hues)) and _is_done_by_ulab("paint", pixels, hues, brush, levels)):
        paint(pixels, hues, brush, levels)
