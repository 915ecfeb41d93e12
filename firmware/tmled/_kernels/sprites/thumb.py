"""Discs for Arm cores. portable.py says what disc() does."""

# Assembly has neither Python's names nor its types.
# ruff: noqa: ANN001, ANN202, F821
# mypy: ignore-errors

from array import array

import micropython
from micropython import const

# The words of `_terms`. Distances are in 256ths of the radius, with 20 bits more.
_ACROSS = const(0)
_DOWN = const(1)
_STEP = const(2)
_ROOM = const(3)  # what the row's distance leaves of the radius, both squared
_PEAK = const(4)
_HUE = const(5)
_ROWS = const(6)
_WIDTH = const(7)  # of the sheet
_PROFILE = const(8)
_terms = array("i", range(_PROFILE + 1))


@micropython.asm_thumb
def _disc(r0, r1, r2, r3):  # its first level, its first hue, its columns and the terms
    sub(r1, r1, r0)  # from a level to its hue
    ldr(r7, [r3, 4 * _PROFILE])
    label(row)
    ldr(r4, [r3, 4 * _DOWN])
    ldr(r5, [r3, 4 * _STEP])
    add(r5, r5, r4)
    str(r5, [r3, 4 * _DOWN])
    asr(r4, r4, 20)
    mul(r4, r4)
    mov(r5, 255)
    lsl(r5, r5, 8)
    add(r5, 255)
    sub(r5, r5, r4)
    str(r5, [r3, 4 * _ROOM])
    push({r0, r2})
    add(r2, r0, r2)  # the end
    ldr(r4, [r3, 4 * _ACROSS])
    label(pixel)
    asr(r5, r4, 20)
    mul(r5, r5)
    ldr(r6, [r3, 4 * _ROOM])
    sub(r5, r6, r5)
    ble(onward)
    lsr(r5, r5, 8)
    data(2, 0x5D7D)  # ldrb r5, [r7, r5]
    ldr(r6, [r3, 4 * _PEAK])
    mul(r5, r6)
    add(r5, 255)
    lsr(r5, r5, 8)  # the level
    ldr(r6, [r3, 4 * _HUE])
    cmp(r6, 0)
    ldrb(r6, [r0, 0])
    blt(glow)
    cmp(r5, r6)
    bls(onward)
    ldr(r6, [r3, 4 * _HUE])
    data(2, 0x5446)  # strb r6, [r0, r1]
    b(store)
    label(glow)
    add(r5, r5, r6)
    cmp(r5, 255)
    bls(store)
    mov(r5, 255)
    label(store)
    strb(r5, [r0, 0])
    label(onward)
    ldr(r6, [r3, 4 * _STEP])
    add(r4, r4, r6)
    add(r0, 1)
    cmp(r0, r2)
    bcc(pixel)
    pop({r0, r2})
    ldr(r4, [r3, 4 * _WIDTH])
    add(r0, r0, r4)
    ldr(r4, [r3, 4 * _ROWS])
    sub(r4, 1)
    str(r4, [r3, 4 * _ROWS])
    bne(row)


@micropython.viper
def disc(sheet: object, x: int, y: int, radius: int, peak: int, hue: int) -> object:
    if peak <= 0 or radius <= 0:
        return
    level_bytes, hue_bytes, columns, rows, profile_bytes = sheet
    width, height = int(columns), int(rows)
    y, peak = y if height > 1 else 0, peak if peak < 255 else 255
    left = (x - radius >> 8) + 1 if x >= radius else 0
    top = (y - radius >> 8) + 1 if y >= radius else 0
    right, bottom = (x + radius - 1 >> 8) + 1, (y + radius - 1 >> 8) + 1
    right, bottom = right if right < width else width, bottom if bottom < height else height
    if left < right and top < bottom:
        terms, scale = ptr32(_terms), (1 << 28) // radius
        terms[_ACROSS] = ((left << 8) - x) * scale
        terms[_DOWN] = ((top << 8) - y) * scale
        terms[_STEP] = scale << 8
        terms[_PEAK] = peak
        terms[_HUE] = hue
        terms[_ROWS] = bottom - top
        terms[_WIDTH] = width
        terms[_PROFILE] = int(ptr8(profile_bytes))
        at = top * width + left
        _disc(int(ptr8(level_bytes)) + at, int(ptr8(hue_bytes)) + at, right - left, int(terms))
