"""The shading kernels for Arm cores, at about five times the speed of viper.

portable.py says what each does. Every count is at least 1. The assembler has no
register-offset loads or stores, so those are given as data.
"""

# Assembly has neither Python's names nor its types.
# ruff: noqa: ANN001, ANN202, F821
# mypy: ignore-errors

import micropython
from micropython import const

# The places of arguments.py, in bytes. The assembler takes only a module's own constants.
_RAMP_START = const(0)
_RAMP_STEP_X = const(4)
_RAMP_STEP_Y = const(8)
_FADE_FLOOR = const(0)
_FADE_GAIN = const(4)
_BLEND_OWN = const(0)
_BLEND_OTHERS = const(4)
_BLEND_OFFSET = const(8)
_PALETTE_EIGHTHS = const(128)  # of its size, since a mov() holds only a byte
_COUNT_AFTER_PALETTE = const(0)
_WIDTH_AFTER_PALETTE = const(2)


@micropython.asm_thumb
def ramp(r0, r1, r2, r3):
    ldr(r4, [r3, _RAMP_START])  # of the row
    label(row)
    ldr(r5, [r3, _RAMP_STEP_X])
    mov(r6, r4)
    push({r1})
    add(r0, r0, r1)  # the end of the row
    neg(r1, r1)  # the pixel, counting from there
    label(pixel)
    lsr(r7, r6, 16)
    data(2, 0x5447)  # strb r7, [r0, r1]
    add(r6, r6, r5)
    add(r1, 1)
    bne(pixel)
    pop({r1})
    ldr(r5, [r3, _RAMP_STEP_Y])
    add(r4, r4, r5)
    sub(r2, 1)
    bne(row)


@micropython.asm_thumb
def remap(r0, r1, r2, r3):
    sub(r2, 1)
    label(loop)
    data(2, 0x5C8C)  # ldrb r4, [r1, r2]
    data(2, 0x5D1C)  # ldrb r4, [r3, r4]
    data(2, 0x5484)  # strb r4, [r0, r2]
    sub(r2, 1)
    bpl(loop)


@micropython.asm_thumb
def fade(r0, r1, r2, r3):
    ldr(r5, [r3, _FADE_FLOOR])
    ldr(r6, [r3, _FADE_GAIN])
    sub(r2, 1)
    label(loop)
    data(2, 0x5C8C)  # ldrb r4, [r1, r2]
    sub(r4, r4, r5)
    mul(r4, r6)
    asr(r4, r4, 8)
    cmp(r4, 255)
    bls(store)
    asr(r4, r4, 31)  # all ones if it is too low
    mvn(r4, r4)
    label(store)
    data(2, 0x5484)  # strb r4, [r0, r2]
    sub(r2, 1)
    bpl(loop)


@micropython.asm_thumb
def blend(r0, r1, r2, r3):
    ldr(r6, [r3, _BLEND_OWN])
    ldr(r7, [r3, _BLEND_OTHERS])
    ldr(r3, [r3, _BLEND_OFFSET])
    sub(r2, 1)
    label(loop)
    data(2, 0x5C84)  # ldrb r4, [r0, r2]
    mul(r4, r6)
    data(2, 0x5C8D)  # ldrb r5, [r1, r2]
    mul(r5, r7)
    add(r4, r4, r5)
    add(r4, r4, r3)
    lsr(r4, r4, 8)
    data(2, 0x5484)  # strb r4, [r0, r2]
    sub(r2, 1)
    bpl(loop)


@micropython.asm_thumb
def look_up(r0, r1, r2):
    mov(r4, _PALETTE_EIGHTHS)
    lsl(r4, r4, 3)
    add(r4, r4, r2)
    ldrb(r5, [r4, _WIDTH_AFTER_PALETTE])
    ldrh(r6, [r4, _COUNT_AFTER_PALETTE])
    add(r1, r1, r6)  # the end of the hues
    neg(r6, r6)  # the pixel, counting from there
    cmp(r5, 3)
    beq(choose)

    label(one)
    data(2, 0x5D8C)  # ldrb r4, [r1, r6]
    lsl(r4, r4, 2)
    data(2, 0x5914)  # ldr r4, [r2, r4]
    strb(r4, [r0, 0])
    lsr(r4, r4, 8)
    strb(r4, [r0, 1])
    lsr(r4, r4, 8)
    strb(r4, [r0, 2])
    cmp(r5, 4)
    bne(after_rgb)
    lsr(r4, r4, 8)
    strb(r4, [r0, 3])
    add(r0, 4)
    add(r6, 1)
    bne(one)
    b(done)

    label(four)  # RGB pixels as three words
    add(r7, r1, r6)
    ldrb(r3, [r7, 0])
    lsl(r3, r3, 2)
    data(2, 0x58D3)  # ldr r3, [r2, r3]
    ldrb(r4, [r7, 1])
    lsl(r4, r4, 2)
    data(2, 0x5914)  # ldr r4, [r2, r4]
    str(r3, [r0, 0])
    strb(r4, [r0, 3])
    lsr(r4, r4, 8)
    strh(r4, [r0, 4])
    ldrb(r3, [r7, 2])
    lsl(r3, r3, 2)
    data(2, 0x58D3)  # ldr r3, [r2, r3]
    ldrb(r4, [r7, 3])
    lsl(r4, r4, 2)
    data(2, 0x5914)  # ldr r4, [r2, r4]
    strh(r3, [r0, 6])
    lsl(r4, r4, 8)
    str(r4, [r0, 8])
    lsr(r3, r3, 16)
    strb(r3, [r0, 8])
    add(r0, 12)
    add(r6, 4)
    label(aligned)
    add(r4, r6, 4)
    ble(four)
    cmp(r6, 0)
    bne(one)
    b(done)

    label(after_rgb)
    add(r0, 3)
    add(r6, 1)
    beq(done)
    label(choose)
    lsl(r4, r0, 30)
    beq(aligned)
    b(one)
    label(done)


@micropython.asm_thumb
def paint(r0, r1, r2, r3):
    mov(r4, _PALETTE_EIGHTHS)
    lsl(r4, r4, 3)
    add(r4, r4, r2)
    ldrh(r6, [r4, _COUNT_AFTER_PALETTE])  # the pixel, counting down
    ldrb(r4, [r4, _WIDTH_AFTER_PALETTE])
    mov(r5, r4)
    mul(r5, r6)
    add(r0, r0, r5)  # the end of the pixels
    data(2, 0x46A4)  # mov r12, r4: the bytes in a pixel
    sub(r6, 1)
    label(loop)
    data(2, 0x4664)  # mov r4, r12
    sub(r0, r0, r4)
    data(2, 0x5D9F)  # ldrb r7, [r3, r6]
    cmp(r7, 0)
    beq(onward)
    add(r7, 1)  # the scale
    data(2, 0x5D8D)  # ldrb r5, [r1, r6]
    lsl(r5, r5, 2)
    add(r5, r5, r2)  # the colour
    cmp(r4, 4)
    bne(blue)
    ldrb(r4, [r5, 3])
    mul(r4, r7)
    lsr(r4, r4, 8)
    strb(r4, [r0, 3])
    label(blue)
    ldrb(r4, [r5, 2])
    mul(r4, r7)
    lsr(r4, r4, 8)
    strb(r4, [r0, 2])
    ldrb(r4, [r5, 1])
    mul(r4, r7)
    lsr(r4, r4, 8)
    strb(r4, [r0, 1])
    ldrb(r4, [r5, 0])
    mul(r4, r7)
    lsr(r4, r4, 8)
    strb(r4, [r0, 0])
    label(onward)
    sub(r6, 1)
    bpl(loop)
