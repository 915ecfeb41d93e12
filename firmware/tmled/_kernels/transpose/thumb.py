"""The transposes for Arm cores. portable.py says what each does.

Every swap is the same six instructions: find which of the bits differ, and flip those on both
sides. The assembler has no macros, and a call would cost half as much again.
"""

# Assembly has neither Python's names nor its types.
# ruff: noqa: ANN001, ANN202, F821
# mypy: ignore-errors

import micropython


@micropython.asm_thumb
def transpose_narrow(r0, r1, r2):
    add(r1, r0, r1)  # the end
    ldr(r5, [r2, 0])
    ldr(r6, [r2, 4])
    ldr(r7, [r2, 8])
    label(square)
    ldr(r2, [r0, 0])  # rows 0 to 3
    ldr(r3, [r0, 4])  # rows 4 to 7
    lsr(r4, r2, 9)  # one row apart
    eor(r4, r2)
    and_(r4, r5)
    eor(r2, r4)
    lsl(r4, r4, 9)
    eor(r2, r4)
    lsr(r4, r3, 9)  # one row apart
    eor(r4, r3)
    and_(r4, r5)
    eor(r3, r4)
    lsl(r4, r4, 9)
    eor(r3, r4)
    lsr(r4, r2, 18)  # two rows apart
    eor(r4, r2)
    and_(r4, r6)
    eor(r2, r4)
    lsl(r4, r4, 18)
    eor(r2, r4)
    lsr(r4, r3, 18)  # two rows apart
    eor(r4, r3)
    and_(r4, r6)
    eor(r3, r4)
    lsl(r4, r4, 18)
    eor(r3, r4)
    lsr(r4, r3, 4)  # four rows apart
    eor(r4, r2)
    and_(r4, r7)
    eor(r2, r4)
    lsl(r4, r4, 4)
    eor(r3, r4)
    data(2, 0xC00C)  # stmia r0!, {r2, r3}
    cmp(r0, r1)
    bcc(square)


@micropython.asm_thumb
def transpose_wide(r0, r1, r2):
    add(r1, r0, r1)
    str(r1, [r2, 12])  # the end, for which no register is left
    label(squares)
    data(2, 0xC8F0)  # ldmia r0!, {r4, r5, r6, r7}: two rows of both squares in each
    sub(r0, 16)
    ldr(r1, [r2, 0])
    lsr(r3, r4, 17)  # one row apart
    eor(r3, r4)
    and_(r3, r1)
    eor(r4, r3)
    lsl(r3, r3, 17)
    eor(r4, r3)
    lsr(r3, r5, 17)  # one row apart
    eor(r3, r5)
    and_(r3, r1)
    eor(r5, r3)
    lsl(r3, r3, 17)
    eor(r5, r3)
    lsr(r3, r6, 17)  # one row apart
    eor(r3, r6)
    and_(r3, r1)
    eor(r6, r3)
    lsl(r3, r3, 17)
    eor(r6, r3)
    lsr(r3, r7, 17)  # one row apart
    eor(r3, r7)
    and_(r3, r1)
    eor(r7, r3)
    lsl(r3, r3, 17)
    eor(r7, r3)
    ldr(r1, [r2, 4])
    lsr(r3, r5, 2)  # two rows apart
    eor(r3, r4)
    and_(r3, r1)
    eor(r4, r3)
    lsl(r3, r3, 2)
    eor(r5, r3)
    lsr(r3, r7, 2)  # two rows apart
    eor(r3, r6)
    and_(r3, r1)
    eor(r6, r3)
    lsl(r3, r3, 2)
    eor(r7, r3)
    ldr(r1, [r2, 8])
    lsr(r3, r6, 4)  # four rows apart
    eor(r3, r4)
    and_(r3, r1)
    eor(r4, r3)
    lsl(r3, r3, 4)
    eor(r6, r3)
    lsr(r3, r7, 4)  # four rows apart
    eor(r3, r5)
    and_(r3, r1)
    eor(r5, r3)
    lsl(r3, r3, 4)
    eor(r7, r3)
    data(2, 0xC0F0)  # stmia r0!, {r4, r5, r6, r7}
    ldr(r1, [r2, 12])
    cmp(r0, r1)
    bcc(squares)
