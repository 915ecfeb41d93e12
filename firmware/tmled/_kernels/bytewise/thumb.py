"""The bytewise kernels for Arm cores: twice as quick as viper, in a fifth of the RAM.

portable.py says what each does. Arguments arrive in r0 to r3, a buffer as its address, and
MicroPython saves r4 to r7.
"""

# Assembly has neither Python's names nor its types.
# ruff: noqa: ANN001, ANN202, F821
# mypy: ignore-errors

import micropython
from micropython import const

# The places of plan.py, in bytes. The assembler takes only a module's own constants.
_SIZE = const(0)
_START = const(2)
_HIGHEST = const(4)
_WIDTH = const(6)
_STEP = const(8)
_CHANNELS = const(10)
# As in scales.py.
_ROUNDS_FIRST_BIT = const(15)
_ROUNDS_UP_BIT = const(16)
_PRODUCT_BITS = const(22)  # of light times a scale, below a PWM step


@micropython.asm_thumb
def repeat(r0, r1, r2):
    add(r1, r0, r1)  # the end
    add(r3, r0, r2)  # the next byte to write
    add(r0, 12)  # any pattern comes round after 12 bytes; from here on, words
    mov(r5, 3)
    b(check)
    label(byte)
    sub(r4, r3, r2)
    ldrb(r4, [r4, 0])
    strb(r4, [r3, 0])
    add(r3, 1)
    cmp(r3, r0)
    bcc(check)
    tst(r3, r5)
    bne(check)
    sub(r3, 12)
    data(2, 0xCBD0)  # ldmia r3!, {r4, r6, r7}
    sub(r1, 48)
    b(check_dozens)
    label(dozens)  # of words
    data(2, 0xC3D0, 0xC3D0, 0xC3D0, 0xC3D0)  # stmia r3!, {r4, r6, r7}, four times
    label(check_dozens)
    cmp(r3, r1)
    bls(dozens)
    add(r1, 48 - 12)
    b(check_words)
    label(words)
    data(2, 0xC3D0)
    label(check_words)
    cmp(r3, r1)
    bls(words)
    add(r1, 12)
    label(check)
    cmp(r3, r1)
    bcc(byte)


@micropython.asm_thumb
def scale_curve(r0, r1, r2):
    mov(r6, 0)  # the bits of light that are dropped first
    mov(r7, 0)  # what rounds the product up
    lsr(r3, r2, _ROUNDS_FIRST_BIT + 1)  # a shift leaves its last bit in the carry
    bcc(exact)
    mov(r6, 255)
    label(exact)
    lsr(r3, r2, _ROUNDS_UP_BIT + 1)
    bcc(down)
    mvn(r7, r7)
    lsr(r7, r7, 32 - _PRODUCT_BITS)
    label(down)
    lsl(r2, r2, 32 - _ROUNDS_FIRST_BIT)
    lsr(r2, r2, 32 - _ROUNDS_FIRST_BIT)  # the scale without its flags
    mov(r3, 255)  # the value
    label(loop)
    lsl(r4, r3, 8)
    cmp(r1, 0)
    beq(scale)
    lsl(r4, r3, 1)
    add(r4, r4, r1)
    ldrh(r4, [r4, 0])
    add(r4, 128)
    label(scale)
    bic(r4, r6)
    mul(r4, r2)
    add(r4, r4, r7)
    lsr(r4, r4, _PRODUCT_BITS)
    add(r5, r0, r3)
    strb(r4, [r5, 0])
    sub(r3, 1)
    bpl(loop)


@micropython.asm_thumb
def translate(r0, r1, r2, r3):
    # One pass a channel, from the packet's last byte to its first, and each pass from the last
    # pixel to the first. The assembler has no register-offset loads, so those are given as data.
    ldrh(r4, [r3, _START])
    add(r0, r0, r4)  # the first packet
    ldrh(r5, [r3, _WIDTH])
    sub(r6, r5, 1)  # the place in the packet
    label(channel)
    push({r0, r1, r3, r6})
    lsl(r4, r6, 1)
    add(r4, r4, r3)
    ldrh(r4, [r4, _CHANNELS])
    add(r1, r1, r4)  # the channel in the first pixel
    ldrh(r7, [r3, _STEP])
    ldrh(r4, [r3, _SIZE])
    add(r4, r4, r6)
    mul(r4, r7)
    add(r0, r0, r4)  # the place in the packet after the last
    mov(r4, r6)
    mov(r6, r5)
    mul(r6, r7)  # from one packet to the next
    ldrh(r7, [r3, _HIGHEST])
    ldrh(r3, [r3, _SIZE])  # the offset of a pixel
    cmp(r7, 255)
    beq(unlimited)
    cmp(r4, 0)
    beq(next_limited)
    label(unlimited)
    cmp(r6, r5)
    bne(next_plain)
    sub(r0, r0, r3)  # the packets lie as the pixels do, so one offset serves both
    b(next_packed)

    label(packed)
    data(2, 0x5CCC)  # ldrb r4, [r1, r3]
    data(2, 0x5D14)  # ldrb r4, [r2, r4]
    data(2, 0x54C4)  # strb r4, [r0, r3]
    label(next_packed)
    sub(r3, r3, r5)
    bpl(packed)
    b(next_channel)

    label(too_high)
    mov(r4, r7)
    b(store)
    label(limited)
    data(2, 0x5CCC)  # ldrb r4, [r1, r3]
    data(2, 0x5D14)  # ldrb r4, [r2, r4]
    cmp(r4, r7)
    bhi(too_high)
    label(store)
    strb(r4, [r0, 0])
    label(next_limited)
    sub(r0, r0, r6)
    sub(r3, r3, r5)
    bpl(limited)
    b(next_channel)

    label(plain)
    data(2, 0x5CCC)  # ldrb r4, [r1, r3]
    data(2, 0x5D14)  # ldrb r4, [r2, r4]
    strb(r4, [r0, 0])
    label(next_plain)
    sub(r0, r0, r6)
    sub(r3, r3, r5)
    bpl(plain)

    label(next_channel)
    pop({r0, r1, r3, r6})
    sub(r6, 1)
    bpl(channel)


@micropython.asm_thumb
def point_slots(r0, r1, r2, r3):
    mov(r4, 0)  # the slot
    b(check)
    label(loop)
    cmp(r4, r3)
    beq(skip)
    str(r2, [r0, 0])
    label(skip)
    add(r0, 4)
    add(r4, 1)
    label(check)
    cmp(r4, r1)
    blt(loop)
