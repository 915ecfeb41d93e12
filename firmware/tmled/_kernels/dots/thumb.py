"""Dots for Arm cores. portable.py says what tent() does."""

# Assembly has neither Python's names nor its types.
# ruff: noqa: ANN001, ANN202, F821
# mypy: ignore-errors

from array import array

import micropython
from micropython import const

# The words of `_terms`.
_DISTANCE = const(0)  # of the first pixel from the top
_RISE = const(1)  # negative, as the distance is there
_FALL = const(2)
_PEAK = const(3)
_HUE = const(4)
_terms = array("i", range(_HUE + 1))


@micropython.asm_thumb
def _slopes(r0, r1, r2, r3):  # the levels, the hues, their count and the terms
    sub(r1, r1, r0)  # from a level to its hue
    add(r2, r0, r2)  # the end
    ldr(r4, [r3, 4 * _DISTANCE])
    ldr(r7, [r3, 4 * _PEAK])
    label(pixel)
    ldr(r5, [r3, 4 * _FALL])
    cmp(r4, 0)
    bgt(level)
    ldr(r5, [r3, 4 * _RISE])
    label(level)
    mul(r5, r4)
    asr(r5, r5, 16)
    sub(r5, r7, r5)
    ldrb(r6, [r0, 0])
    cmp(r5, r6)
    ble(onward)
    strb(r5, [r0, 0])
    ldr(r5, [r3, 4 * _HUE])
    data(2, 0x5445)  # strb r5, [r0, r1]
    label(onward)
    add(r4, 255)
    add(r4, 1)
    add(r0, 1)
    cmp(r0, r2)
    bcc(pixel)


@micropython.viper
def tent(
    levels: ptr8, hues: ptr8, count: int, top: int, before: int, after: int, peak: int, hue: int
) -> object:
    start = (top - before >> 8) + 1 if top >= before else 0
    end = (top + after - 1 >> 8) + 1
    count = (end if end < count else count) - start
    if count > 0:
        terms = ptr32(_terms)
        terms[_DISTANCE] = (start << 8) - top
        terms[_RISE] = 0 - (peak << 16) // before
        terms[_FALL] = (peak << 16) // after
        terms[_PEAK] = peak
        terms[_HUE] = hue
        _slopes(int(levels) + start, int(hues) + start, count, int(terms))
