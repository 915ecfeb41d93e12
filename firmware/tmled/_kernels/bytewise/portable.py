"""The bytewise kernels in plain Python. Tests hold their viper and Thumb twins equal to these."""

from struct import pack_into

from tmled._kernels.bytewise.plan import PLAN_CHANNELS
from tmled._kernels.scales import (
    FULL_SCALE,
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

_PACKS_FROM_VIEWS = not hasattr(memoryview, "obj")  # as all do but CPython
_fields: "dict[int, str]" = {}  # for pack_into(), by their size


def repeat(buf: "Buffer", size: int, width: int) -> None:
    """Repeats the first `width` bytes (1 to 4) through `size` bytes, a multiple of that."""
    # pack_into() copies without the objects that slices would cost on CircuitPython.
    done = width
    while done < size:
        # The last copy starts early, so that few fields are ever made.
        start = done if 2 * done <= size else size - done
        field = _fields.get(done) or _fields.setdefault(done, "%ds" % done)
        pack_into(field, buf, start, buf if _PACKS_FROM_VIEWS else bytes(buf))
        done *= 2


def scale_curve(levels: bytearray, curve: "Curve", scale: int) -> None:
    """Sets 256 bytes of `levels` to the PWM values of `curve` under `scale` and its flags."""
    lights = STRAIGHT_LIGHT if isinstance(curve, int) else curve
    half = 0 if isinstance(curve, int) else PWM_STEP // 2
    kept = -PWM_STEP if scale & ROUNDS_FIRST else -1
    rise = PWM_STEP * FULL_SCALE - 1 if scale & ROUNDS_UP else 0
    scale &= SCALE_MASK
    for value in range(256):
        levels[value] = (lights[value] + half & kept) * scale + rise >> SCALE_BITS + LIGHT_BITS


def translate(frame: "Buffer", pixels: "Bytes", levels: "Bytes", plan: "array[int]") -> None:
    """Copies `pixels` into `frame` through the table `levels`, as plan.py says."""
    size, start, highest, width, step = plan[:PLAN_CHANNELS]
    for place in range(width):
        target = start + place * step
        for source in range(plan[PLAN_CHANNELS + place], size, width):
            frame[target] = min(levels[pixels[source]], highest)
            target += width * step
        highest = 255


def point_slots(ring: "Buffer", count: int, address: int, spared: int) -> None:
    """Stores `address` in `count` words of `ring`, except word number `spared`.

    The twins store whole words, because DMA may read one at any moment.
    """
    for slot in range(count):
        if slot != spared:
            ring[4 * slot : 4 * slot + 4] = address.to_bytes(4, "little")
