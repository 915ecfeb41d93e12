"""The bytewise kernels for MicroPython on any core. portable.py says what each does."""

import micropython

from tmled._kernels.bytewise.plan import (
    PLAN_CHANNELS,
    PLAN_HIGHEST,
    PLAN_SIZE,
    PLAN_START,
    PLAN_STEP,
    PLAN_WIDTH,
)
from tmled._kernels.scales import (
    FULL_SCALE,
    LIGHT_BITS,
    PWM_STEP,
    ROUNDS_FIRST,
    ROUNDS_UP,
    SCALE_BITS,
    SCALE_MASK,
)

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._base.types import ptr8, ptr16, ptr32


@micropython.viper
def repeat(buf: ptr8, size: int, width: int) -> object:
    for offset in range(width, size):
        buf[offset] = buf[offset - width]


@micropython.viper
def scale_curve(levels: ptr8, curve: ptr16, scale: int) -> object:
    kept = 0 - int(PWM_STEP) if scale & int(ROUNDS_FIRST) else -1
    rise = int(PWM_STEP) * int(FULL_SCALE) - 1 if scale & int(ROUNDS_UP) else 0
    scale &= int(SCALE_MASK)
    for value in range(256):
        light = value << int(LIGHT_BITS)
        if int(curve):
            light = curve[value] + (int(PWM_STEP) >> 1)
        levels[value] = (light & kept) * scale + rise >> int(SCALE_BITS) + int(LIGHT_BITS)


@micropython.viper
def translate(frame: ptr8, pixels: ptr8, levels: ptr8, plan: ptr16) -> object:
    size, start = plan[int(PLAN_SIZE)], plan[int(PLAN_START)]
    highest, width = plan[int(PLAN_HIGHEST)], plan[int(PLAN_WIDTH)]
    step = plan[int(PLAN_STEP)]
    for place in range(width):
        channel = plan[int(PLAN_CHANNELS) + place]
        target = start + place * step
        offset = 0
        while offset < size:
            level = levels[pixels[offset + channel]]
            if level > highest:
                level = highest
            frame[target] = level
            target += width * step
            offset += width
        highest = 255


@micropython.viper
def point_slots(ring: ptr32, count: int, address: int, spared: int) -> object:
    for slot in range(count):
        if slot != spared:
            ring[slot] = address
