"""Sparks and blur for Arm cores. portable.py says what each does."""

# Assembly has neither Python's names nor its types.
# ruff: noqa: ANN001, ANN202, F821
# mypy: ignore-errors

from array import array

import micropython
from micropython import const

# The words of `_spark_terms`.
_TIME = const(0)
_BEHIND = const(1)  # the row's clocks, in ticks
_CHANCE = const(2)
_SHUFFLE = const(3)
_spark_terms = array("i", range(_SHUFFLE + 1))


@micropython.asm_thumb
def _spark_row(r0, r1, r2, r3):  # its ages, its hues, its width and the terms
    mov(r12, r1)
    ldr(r1, [r3, 4 * _SHUFFLE])
    sub(r2, 1)  # the column
    label(column)
    data(2, 0xB2D4)  # uxtb r4, r2
    data(2, 0x5D0C)  # ldrb r4, [r1, r4]
    lsr(r7, r2, 8)
    add(r4, r4, r7)
    data(2, 0xB2E4)  # uxtb r4, r4
    data(2, 0x5D0C)  # ldrb r4, [r1, r4]: its first random number
    add(r5, r4, r2)
    data(2, 0xB2ED)  # uxtb r5, r5
    data(2, 0x5D4D)  # ldrb r5, [r1, r5]: its second
    mov(r6, 3)
    and_(r6, r5)
    add(r6, 4)
    ldr(r7, [r3, 4 * _TIME])
    mul(r6, r7)
    asr(r6, r6, 2)
    add(r6, r6, r4)
    lsl(r7, r5, 8)
    add(r6, r6, r7)
    ldr(r7, [r3, 4 * _BEHIND])
    sub(r6, r6, r7)  # its clock
    asr(r7, r6, 8)
    add(r4, r4, r7)
    data(2, 0xB2E4)  # uxtb r4, r4
    data(2, 0x5D0C)  # ldrb r4, [r1, r4]: its luck
    ldr(r7, [r3, 4 * _CHANCE])
    cmp(r4, r7)
    blt(lit)
    mov(r6, 0)
    b(store)
    label(lit)
    add(r4, r4, r5)
    data(2, 0xB2E4)  # uxtb r4, r4
    data(2, 0x5D0C)  # ldrb r4, [r1, r4]
    mov(r7, r12)
    data(2, 0x54BC)  # strb r4, [r7, r2]
    label(store)
    data(2, 0x5486)  # strb r6, [r0, r2]
    sub(r2, 1)
    bpl(column)


@micropython.viper
def sparks(
    ages: ptr8, hues: ptr8, width: int, height: int, t: int, chance: int, lag: int, shuffle: ptr8
) -> object:
    terms = ptr32(_spark_terms)
    terms[_TIME] = t
    terms[_CHANCE] = chance
    terms[_SHUFFLE] = int(shuffle)
    for row in range(height):
        terms[_BEHIND] = row * lag
        _spark_row(int(ages) + row * width, int(hues) + row * width, width, int(terms))


@micropython.asm_thumb
def blur(r0, r1, r2):
    mov(r3, 128)
    sub(r3, r3, r2)
    lsl(r3, r3, 1)  # the share that is kept
    add(r1, r0, r1)
    sub(r1, 1)  # the last
    ldrb(r5, [r0, 0])  # the value
    mov(r4, r5)  # the one before
    label(loop)
    mov(r6, r5)  # the one after
    cmp(r0, r1)
    beq(mix)
    ldrb(r6, [r0, 1])
    label(mix)
    add(r7, r4, r6)
    mul(r7, r2)
    mov(r4, r5)
    mul(r5, r3)
    add(r7, r7, r5)
    lsr(r7, r7, 8)
    strb(r7, [r0, 0])
    mov(r5, r6)
    add(r0, 1)
    cmp(r0, r1)
    bls(loop)
