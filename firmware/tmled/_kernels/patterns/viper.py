"""The kernels that make patterns, as machine code. portable.py says what each does."""

import micropython

if False:
    # To viper, `object` is any Python object. It takes no `-> None`.
    from typing import Any as object  # noqa: A004

    from tmled._base.types import ptr8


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
def polar(angles: ptr8, radii: ptr8, width: int, height: int) -> object:
    long = width if width > height else height
    distance = 29 * long + 15 * (width + height - long)
    step = (255 << 14) // (distance if distance > long << 5 else long << 5)
    for row in range(height):
        y = 2 * row + 1 - height
        left = row * width
        right = left + width - 1
        while left <= right:
            long = right - left
            short = 0 - y if y < 0 else y
            angle = 0
            if long < short:
                angle = 64 - (long << 5) // short
                long, short = short, long
            elif short:
                angle = (short << 5) // long
            if y < 0:
                angle = 0 - angle
            angles[left] = 128 - angle
            angles[right] = angle
            distance = 29 * long + 15 * short
            if distance < long << 5:
                distance = long << 5
            radii[left] = radii[right] = distance * step >> 14
            left += 1
            right -= 1


@micropython.viper
def stamp(
    field: ptr8,
    width: int,
    height: int,
    next_x: int,
    next_y: int,
    x: int,
    y: int,
    step: int,
    columns: ptr8,
    length: int,
) -> object:
    for row in range(height):
        mask = 0
        if y >= 0 and y < 8 << 8:
            mask = 1 << (y >> 8)
        at = row * next_y
        for across in range(width):
            column = x + across * step >> 8
            field[at] = 0
            if column >= 0 and column < length and columns[column] & mask:
                field[at] = 255
            at += next_x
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
