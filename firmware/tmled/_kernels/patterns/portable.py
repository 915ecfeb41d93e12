"""The kernels that make patterns, in plain Python. Tests hold their viper twins equal to these.

A field is one byte for each pixel, row by row. `shuffle` is the values 0 to 255 in some order, and
is the source of all chance. No number here passes 30 bits, beyond which a board would allocate it.
"""

if False:
    from tmled._base.types import Buffer, Bytes


def sparks(
    ages: "Buffer",
    hues: "Buffer",
    width: int,
    height: int,
    t: int,
    chance: int,
    lag: int,
    shuffle: "Bytes",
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


def polar(angles: "Buffer", radii: "Buffer", width: int, height: int) -> None:
    """Each pixel's bearing from the middle, in 256ths of a turn, and its distance: 255 at most."""
    long, short = max(width, height), min(width, height)
    step = (255 << 14) // max(29 * long + 15 * short, 32 * long)  # by the corner's distance
    for row in range(height):
        y = 2 * row + 1 - height  # in half pixels
        left, right = row * width, (row + 1) * width - 1  # mirror images, which go inward
        while left <= right:
            long, short = right - left, -y if y < 0 else y
            if long < short:
                long, short = short, long
                angle = 64 - (short << 5) // long
            else:
                angle = (short << 5) // (long or 1)
            if y < 0:
                angle = -angle
            angles[left] = 128 - angle & 255
            angles[right] = angle & 255
            # The greater of two lines is within 3% of the square root.
            distance = 29 * long + 15 * short
            if distance < long << 5:
                distance = long << 5
            radii[left] = radii[right] = distance * step >> 14 & 255
            left, right = left + 1, right - 1


def stamp(
    field: "Buffer",
    width: int,
    height: int,
    next_x: int,
    next_y: int,
    x: int,
    y: int,
    step: int,
    columns: "Bytes",
    length: int,
) -> None:
    """Fills with 255 or 0 from a picture of `length` columns, each a byte with its top in bit 0.

    `next_x` and `next_y` lead from a byte of the field to its neighbours, so it can be on its side.
    The place of the first pixel in the picture, and the step, are in 256ths.
    """
    for row in range(height):
        mask = 1 << (y >> 8) if 0 <= y < 8 << 8 else 0
        place, at = x, row * next_y
        for _ in range(width):
            column = place >> 8
            field[at] = 255 if 0 <= column < length and columns[column] & mask else 0
            place += step
            at += next_x
        y += step


def blur(field: "Buffer", count: int, share: int) -> None:
    """Takes `share` of 256, at most 128, from each of a byte's two neighbours."""
    kept, before = 256 - 2 * share, field[0]
    for at in range(count - 1):
        value = field[at]
        field[at] = value * kept + (before + field[at + 1]) * share >> 8
        before = value
    field[count - 1] = field[count - 1] * (kept + share) + before * share >> 8
