"""The gathering kernel for Arm cores. portable.py says what it does."""

# Assembly has neither Python's names nor its types.
# ruff: noqa: ANN001, ANN202, F821
# mypy: ignore-errors

import micropython


@micropython.asm_thumb
def _gather(r0, r1, r2, r3):  # the pixels, the canvas, the sources, and 8 x the count + the width
    lsr(r6, r3, 3)
    mov(r4, 7)
    and_(r3, r4)
    label(pixel)
    ldrh(r4, [r2, 0])
    mul(r4, r3)
    add(r4, r4, r1)
    ldrb(r5, [r4, 0])
    strb(r5, [r0, 0])
    ldrb(r5, [r4, 1])
    strb(r5, [r0, 1])
    ldrb(r5, [r4, 2])
    strb(r5, [r0, 2])
    cmp(r3, 4)
    bne(onward)
    ldrb(r5, [r4, 3])
    strb(r5, [r0, 3])
    label(onward)
    add(r0, r0, r3)
    add(r2, 2)
    sub(r6, 1)
    bne(pixel)


def gather(pixels, count, width, canvas, sources):
    _gather(pixels, canvas, sources, 8 * count + width)
