"""The quantizing kernel as machine code. portable.py says what it does."""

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
def quantize(
    frame: ptr8, pixels: ptr8, curve: ptr16, plan: ptr16, scales: ptr32, finest: int, phase: int
) -> object:
    size, width = plan[int(PLAN_SIZE)], plan[int(PLAN_WIDTH)]
    highest, step = plan[int(PLAN_HIGHEST)], plan[int(PLAN_STEP)]
    whole, half = 0 - finest, finest >> 1
    stride = width * step
    for place in range(width):
        scale = scales[place]
        kept = whole if scale & int(ROUNDS_FIRST) else -1
        rise = (finest << int(SCALE_BITS)) - 1 if scale & int(ROUNDS_UP) else 0
        scale &= int(SCALE_MASK)
        source, target = plan[int(PLAN_CHANNELS) + place], plan[int(PLAN_START)] + place * step
        carried = phase
        while source < size:
            level = pixels[source]
            if level:
                light = curve[level] + half if int(curve) else level << int(LIGHT_BITS)
                carried += (light & kept) * scale + rise >> int(SCALE_BITS) & whole
                level = carried >> int(LIGHT_BITS)
                carried &= int(PWM_STEP) - 1
            frame[target] = level if level < highest else highest
            source += width
            target += stride
        highest = 255
