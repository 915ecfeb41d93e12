"""The kernels that make patterns, as machine code. portable.py says what each does."""

import micropython

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._types import ptr8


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


@micropython.viper
def sparks(
    ages: ptr8, hues: ptr8, width: int, height: int, t: int, chance: int, lag: int, shuffle: ptr8
) -> object:
    for column in range(width):
        first = shuffle[shuffle[column & 255] + (column >> 8) & 255]
        second = shuffle[first + column & 255]
        clock = (t * (4 + (second & 3)) >> 2) + first + (second << 8)
        at = column
        for _ in range(height):
            luck = shuffle[(clock >> 8) + first & 255]
            ages[at] = 0
            if luck < chance:
                ages[at] = clock
                hues[at] = shuffle[luck + second & 255]
            clock -= lag
            at += width


@micropython.viper
def tent(
    levels: ptr8, hues: ptr8, count: int, top: int, before: int, after: int, peak: int, hue: int
) -> object:
    rise = (peak << 16) // before
    fall = (peak << 16) // after
    at = (top - before >> 8) + 1
    if at < 0:
        at = 0
    while at < count and at << 8 < top + after:
        distance = (at << 8) - top
        level = peak - ((distance * fall if distance > 0 else (0 - distance) * rise) >> 16)
        if level > levels[at]:
            levels[at] = level
            hues[at] = hue
        at += 1


@micropython.viper
def polar(angles: ptr8, radii: ptr8, width: int, height: int, step: int) -> object:
    at = 0
    for row in range(height):
        y = 2 * row + 1 - height
        for column in range(width):
            x = 2 * column + 1 - width
            long = 0 - x if x < 0 else x
            short = 0 - y if y < 0 else y
            angle = 0
            if long < short:
                angle = 64 - (long << 5) // short
                long, short = short, long
            elif long:
                angle = (short << 5) // long
            if x < 0:
                angle = 128 - angle
            angles[at] = 0 - angle if y < 0 else angle
            distance = 29 * long + 15 * short
            if distance < long << 5:
                distance = long << 5
            radii[at] = distance * step >> 14
            at += 1


@micropython.viper
def stamp(
    field: ptr8, width: int, height: int, x: int, y: int, step: int, columns: ptr8, length: int
) -> object:
    for _ in range(height):
        mask = 0
        if y >= 0 and y < 2048:
            mask = 1 << (y >> 8)
        for at in range(width):
            column = x + at * step >> 8
            field[at] = 0
            if column >= 0 and column < length and columns[column] & mask:
                field[at] = 255
        field = ptr8(int(field) + width)
        y += step


@micropython.viper
def blur(field: ptr8, count: int, share: int) -> object:
    kept = 256 - 2 * share
    before = field[0]
    for at in range(count - 1):
        value = field[at]
        field[at] = value * kept + (before + field[at + 1]) * share >> 8
        before = value
    field[count - 1] = field[count - 1] * (kept + share) + before * share >> 8
