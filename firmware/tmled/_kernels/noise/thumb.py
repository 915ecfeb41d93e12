"""The kernel that makes noise, for Arm cores. portable.py says what it does.

Viper goes through the rows, and assembly along each.
"""

# Assembly has neither Python's names nor its types.
# ruff: noqa: ANN001, ANN202, F821
# mypy: ignore-errors

from array import array

import micropython
from micropython import const

# The words of `_terms`.
_NEAR_TOP = const(0)
_NEAR_BOTTOM = const(1)
_FAR_TOP = const(2)
_FAR_BOTTOM = const(3)
_DOWN = const(4)
_DEPTH = const(5)
_CELL = const(6)
_ACROSS = const(7)
_STEP = const(8)
_EASE = const(9)
_terms = array("i", range(_EASE + 1))


@micropython.asm_thumb
def _noise_row(r0, r1, r2, r3):  # the row, its width, the shuffle and the terms
    add(r1, r0, r1)
    mov(r12, r1)  # the end
    ldr(r4, [r3, 4 * _ACROSS])
    mov(r5, 0)  # the value on the cell's left
    mov(r6, 0)  # and how much more it is on its right
    label(cell)
    add(r5, r5, r6)
    push({r4, r5})
    ldr(r4, [r3, 4 * _CELL])
    add(r5, r4, 1)
    str(r5, [r3, 4 * _CELL])
    ldr(r5, [r3, 4 * _NEAR_TOP])
    ldr(r6, [r3, 4 * _NEAR_BOTTOM])
    bl(between_rows)
    mov(r7, r5)
    ldr(r5, [r3, 4 * _FAR_TOP])
    ldr(r6, [r3, 4 * _FAR_BOTTOM])
    bl(between_rows)
    sub(r6, r5, r7)
    ldr(r1, [r3, 4 * _DEPTH])
    mul(r6, r1)
    asr(r6, r6, 8)
    add(r6, r6, r7)
    pop({r4, r5})
    sub(r6, r6, r5)
    sub(r4, 255)
    sub(r4, 1)
    ldr(r7, [r3, 4 * _EASE])
    cmp(r4, 255)
    bhi(cell)

    label(pixel)
    data(2, 0x5D39)  # ldrb r1, [r7, r4]
    mul(r1, r6)
    asr(r1, r1, 8)
    add(r1, r1, r5)
    strb(r1, [r0, 0])
    add(r0, 1)
    data(2, 0x4560)  # cmp r0, r12
    beq(done)
    ldr(r1, [r3, 4 * _STEP])
    add(r4, r4, r1)
    cmp(r4, 255)
    bls(pixel)
    b(cell)

    label(between_rows)  # r5 and r6, at the cell r4, into r5
    add(r5, r5, r4)
    data(2, 0xB2ED)  # uxtb r5, r5
    data(2, 0x5D55)  # ldrb r5, [r2, r5]
    add(r6, r6, r4)
    data(2, 0xB2F6)  # uxtb r6, r6
    data(2, 0x5D96)  # ldrb r6, [r2, r6]
    sub(r6, r6, r5)
    ldr(r1, [r3, 4 * _DOWN])
    mul(r6, r1)
    asr(r6, r6, 8)
    add(r5, r5, r6)
    bx(lr)
    label(done)


@micropython.viper
def noise(
    field: ptr8,
    width: int,
    height: int,
    x: int,
    y: int,
    z: int,
    step_x: int,
    step_y: int,
    shuffle: ptr8,
    ease: ptr8,
) -> object:
    terms = ptr32(_terms)
    near = shuffle[z >> 8 & 255]
    far = shuffle[(z >> 8) + 1 & 255]
    terms[_DEPTH] = ease[z & 255]
    terms[_ACROSS] = (x & 255) + 512
    terms[_STEP] = step_x
    terms[_EASE] = int(ease)
    for row in range(height):
        terms[_NEAR_TOP] = shuffle[near + (y >> 8) & 255]
        terms[_NEAR_BOTTOM] = shuffle[near + (y >> 8) + 1 & 255]
        terms[_FAR_TOP] = shuffle[far + (y >> 8) & 255]
        terms[_FAR_BOTTOM] = shuffle[far + (y >> 8) + 1 & 255]
        terms[_DOWN] = ease[y & 255]
        terms[_CELL] = x >> 8
        _noise_row(int(field) + row * width, width, int(shuffle), int(terms))
        y += step_y
