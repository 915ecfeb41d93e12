"""The sum of light for Arm cores. portable.py says what total() does."""

# Assembly has neither Python's names nor its types.
# ruff: noqa: ANN001, ANN202, F821
# mypy: ignore-errors

import micropython


@micropython.asm_thumb
def _total(r0, r1, r2, r3):  # the first value, the last's offset, the curve, 8 x extra + the width
    mov(r6, r0)
    mov(r0, 0)  # the sum
    lsr(r7, r3, 3)
    mov(r4, 7)
    and_(r3, r4)
    cmp(r2, 0)
    beq(straight)

    label(curved)
    data(2, 0x5C74)  # ldrb r4, [r6, r1]
    lsl(r4, r4, 1)
    beq(next_curved)
    data(2, 0x5B14)  # ldrh r4, [r2, r4]
    add(r0, r0, r4)
    add(r0, r0, r7)
    label(next_curved)
    sub(r1, r1, r3)
    bpl(curved)
    b(done)

    label(straight)
    data(2, 0x5C74)  # ldrb r4, [r6, r1]
    lsl(r4, r4, 8)
    beq(next_straight)
    add(r0, r0, r4)
    add(r0, r0, r7)
    label(next_straight)
    sub(r1, r1, r3)
    bpl(straight)
    label(done)


@micropython.viper
def total(pixels: ptr8, size: int, channel: int, width: int, curve: ptr16, extra: int) -> object:
    return _total(int(pixels) + channel, size - width, int(curve), 8 * extra + width)
