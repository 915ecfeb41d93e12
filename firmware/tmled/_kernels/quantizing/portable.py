"""The quantizing kernel in plain Python. Tests hold its viper twin equal to this."""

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
    STRAIGHT_LIGHT,
)

if False:
    from array import array

    from tmled._base.types import Buffer, Bytes, Curve


def quantize(
    frame: "Buffer",
    pixels: "Bytes",
    curve: "Curve",
    plan: "array[int]",
    scales: "array[int]",
    finest: int,
    phase: int,
) -> None:
    """As translate(), with a scale for each place in a packet, and in steps of `finest` light.

    What a value has beyond a whole PWM step is carried on to the next pixel, starting with `phase`.
    Over all phases each pixel thus gets just its own light, and every frame has about the same sum.
    """
    lights = STRAIGHT_LIGHT if isinstance(curve, int) else curve
    half = 0 if isinstance(curve, int) else finest >> 1
    width, highest = plan[PLAN_WIDTH], plan[PLAN_HIGHEST]
    whole = -finest
    stride = width * plan[PLAN_STEP]
    for place in range(width):
        scale = scales[place] & SCALE_MASK
        kept = whole if scales[place] & ROUNDS_FIRST else -1
        rise = (finest << SCALE_BITS) - 1 if scales[place] & ROUNDS_UP else 0
        source, target = plan[PLAN_CHANNELS + place], plan[PLAN_START] + place * plan[PLAN_STEP]
        size, carried = plan[PLAN_SIZE], phase
        while source < size:
            level = pixels[source]
            if level:
                carried += (lights[level] + half & kept) * scale + rise >> SCALE_BITS & whole
                level = carried >> LIGHT_BITS
                carried &= PWM_STEP - 1
            frame[target] = level if level < highest else highest
            source += width
            target += stride
        highest = 255
