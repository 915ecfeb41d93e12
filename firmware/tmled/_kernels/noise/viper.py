"""The kernel that makes noise, as machine code. portable.py says what it does."""

import micropython

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._base.types import ptr8


@micropython.viper
def noise(
    field: ptr8,
    width: int,
    height: int,
    x: int,
    y: int,
    z: int,
    step_x: int,
    step_y: int,
    shuffle: ptr8,
    ease: ptr8,
) -> object:
    near = shuffle[z >> 8 & 255]
    far = shuffle[(z >> 8) + 1 & 255]
    depth = ease[z & 255]
    for _ in range(height):
        down = ease[y & 255]
        near_top = shuffle[near + (y >> 8) & 255]
        near_bottom = shuffle[near + (y >> 8) + 1 & 255]
        far_top = shuffle[far + (y >> 8) & 255]
        far_bottom = shuffle[far + (y >> 8) + 1 & 255]
        cell = x >> 8
        across = (x & 255) + 512
        left = right = 0
        for at in range(width):
            while across > 255:
                front = shuffle[near_top + cell & 255]
                front += (shuffle[near_bottom + cell & 255] - front) * down >> 8
                back = shuffle[far_top + cell & 255]
                back += (shuffle[far_bottom + cell & 255] - back) * down >> 8
                left = right
                right = front + ((back - front) * depth >> 8)
                cell += 1
                across -= 256
            field[at] = left + ((right - left) * ease[across] >> 8)
            across += step_x
        field = ptr8(int(field) + width)
        y += step_y
