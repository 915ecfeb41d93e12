"""The kernels that make patterns, in plain Python. Tests hold their viper twins equal to these.

A field is one byte for each pixel, row by row. `shuffle` is the values 0 to 255 in some order, and
is the source of all chance. No number here passes 30 bits, beyond which a board would allocate it.
"""

if False:
    from typing import Any


def noise(
    field: "Any",
    width: int,
    height: int,
    x: int,
    y: int,
    z: int,
    step_x: int,
    step_y: int,
    shuffle: "Any",
    ease: "Any",
) -> None:
    """Fills with a slice of random values on a grid, joined smoothly by the curve `ease`.

    Places and steps are in 256ths of a cell, and `step_x` is 256 at most.
    """
    near, far = shuffle[z >> 8 & 255], shuffle[(z >> 8) + 1 & 255]
    depth = ease[z & 255]  # on its own, or CircuitPython would build a tuple of three
    at = 0
    for _ in range(height):
        row, down = y >> 8, ease[y & 255]
        near_top, near_bottom = shuffle[near + row & 255], shuffle[near + row + 1 & 255]
        far_top, far_bottom = shuffle[far + row & 255], shuffle[far + row + 1 & 255]
        cell, across = x >> 8, (x & 255) + 512  # two cells short, so that both ends are fetched
        left = right = 0
        for at in range(at, at + width):  # noqa: B020
            while across > 255:
                front = shuffle[near_top + cell & 255]
                front += (shuffle[near_bottom + cell & 255] - front) * down >> 8
                back = shuffle[far_top + cell & 255]
                back += (shuffle[far_bottom + cell & 255] - back) * down >> 8
                left, right = right, front + ((back - front) * depth >> 8)
                cell += 1
                across -= 256
            field[at] = left + ((right - left) * ease[across] >> 8)
            across += step_x
        at += 1
        y += step_y


def sparks(
    ages: "Any", hues: "Any", width: int, height: int, t: int, chance: int, lag: int, shuffle: "Any"
) -> None:
    """Gives each column a clock of its own, of 256 ticks a turn, and each row `lag` ticks less.

    In `chance` of 256 turns a pixel gets the tick as its age, and a random hue. Else its age is 0.
    """
    for column in range(width):
        first = shuffle[shuffle[column & 255] + (column >> 8) & 255]
        second = shuffle[first + column & 255]
        clock = (t * (4 + (second & 3)) >> 2) + first + (second << 8)
        at = column
        for _ in range(height):
            luck = shuffle[(clock >> 8) + first & 255]
            if luck < chance:
                ages[at] = clock & 255
                hues[at] = shuffle[luck + second & 255]
            else:
                ages[at] = 0
            clock -= lag
            at += width


def tent(
    levels: "Any", hues: "Any", count: int, top: int, before: int, after: int, peak: int, hue: int
) -> None:
    """Raises `levels` to a slope on either side of `top`, and sets `hue` wherever it does.

    The place and the slopes' lengths, which are at least 1, are in 256ths of a pixel.
    """
    rise, fall = (peak << 16) // before, (peak << 16) // after
    for at in range(max((top - before >> 8) + 1, 0), min((top + after - 1 >> 8) + 1, count)):
        distance = (at << 8) - top
        level = peak - ((distance * fall if distance > 0 else -distance * rise) >> 16)
        if level > levels[at]:
            levels[at] = level
            hues[at] = hue


def polar(angles: "Any", radii: "Any", width: int, height: int, step: int) -> None:
    """Each pixel's bearing from the middle, in 256ths of a turn, and `step` // 256 its distance."""
    at = 0
    for row in range(height):
        y = 2 * row + 1 - height  # in half pixels
        for column in range(width):
            x = 2 * column + 1 - width
            long, short = -x if x < 0 else x, -y if y < 0 else y
            if long < short:
                long, short = short, long
                angle = 64 - (short << 5) // long
            else:
                angle = (short << 5) // (long or 1)
            if x < 0:
                angle = 128 - angle
            angles[at] = (-angle if y < 0 else angle) & 255
            # The greater of two lines is within 3% of the square root.
            distance = 29 * long + 15 * short
            if distance < long << 5:
                distance = long << 5
            radii[at] = distance * step >> 14 & 255
            at += 1


def stamp(
    field: "Any", width: int, height: int, x: int, y: int, step: int, columns: "Any", length: int
) -> None:
    """Fills with 255 or 0 from a picture of `length` columns, each a byte with its top in bit 0.

    The place of the first pixel in the picture, and the step, are in 256ths.
    """
    at = 0
    for _ in range(height):
        mask = 1 << (y >> 8) if 0 <= y < 2048 else 0
        place = x
        for at in range(at, at + width):  # noqa: B020
            column = place >> 8
            field[at] = 255 if 0 <= column < length and columns[column] & mask else 0
            place += step
        at += 1
        y += step


def blur(field: "Any", count: int, share: int) -> None:
    """Takes `share` of 256, at most 128, from each of a byte's two neighbours."""
    kept, before = 256 - 2 * share, field[0]
    for at in range(count - 1):
        value = field[at]
        field[at] = value * kept + (before + field[at + 1]) * share >> 8
        before = value
    field[count - 1] = field[count - 1] * (kept + share) + before * share >> 8
