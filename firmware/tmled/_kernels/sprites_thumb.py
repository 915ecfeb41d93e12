"""Discs for Arm cores. sprites_portable.py says what disc() does."""

# Assembly has neither Python's names nor its types.
# ruff: noqa: ANN001, ANN202, F821
# mypy: ignore-errors

from array import array

import micropython
from micropython import const

# The words of `_terms`. Distances are in 256ths of the radius, with 20 bits more.
_ACROSS = const(0)
_STEP = const(1)
_ROOM = const(2)
_PEAK = const(3)
_HUE = const(4)
_PROFILE = const(5)
_terms = array("i", range(_PROFILE + 1))


@micropython.asm_thumb
def _disc_row(r0, r1, r2, r3):  # its levels, its hues, its width and the terms
    sub(r1, r1, r0)  # from a level to its hue
    add(r2, r0, r2)  # the end
    ldr(r4, [r3, 4 * _ACROSS])
    ldr(r7, [r3, 4 * _PROFILE])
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


@micropython.viper
def disc(
    levels: ptr8,
    hues: ptr8,
    width: int,
    height: int,
    x: int,
    y: int,
    radius: int,
    peak: int,
    hue: int,
    profile: ptr8,
) -> object:
    terms = ptr32(_terms)
    scale = (1 << 28) // radius
    left = (x - radius >> 8) + 1 if x >= radius else 0
    right = (x + radius - 1 >> 8) + 1
    columns = (right if right < width else width) - left
    terms[_ACROSS] = ((left << 8) - x) * scale
    terms[_STEP] = scale << 8
    terms[_PEAK] = peak
    terms[_HUE] = hue
    terms[_PROFILE] = int(profile)
    row = (y - radius >> 8) + 1 if y >= radius else 0
    while columns > 0 and row < height and row << 8 < y + radius:
        down = ((row << 8) - y) * scale >> 20
        terms[_ROOM] = 65535 - down * down
        at = row * width + left
        _disc_row(int(levels) + at, int(hues) + at, columns, int(terms))
        row += 1
