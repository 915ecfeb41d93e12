"""The kernel that makes noise, in plain Python. Tests hold its viper twin equal to this.

A field and `shuffle` are as in patterns/portable.py.
"""

if False:
    from tmled._base.types import Buffer, Bytes


def noise(
    field: "Buffer",
    width: int,
    height: int,
    x: int,
    y: int,
    z: int,
    step_x: int,
    step_y: int,
    shuffle: "Bytes",
    ease: "Bytes",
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
        left = rise = 0
        if step_x == 256 and not (down or depth or x & 255):  # the grid's own corners
            for at in range(at, at + width):  # noqa: B020
                field[at] = shuffle[near_top + cell & 255]
                cell += 1
        else:
            for at in range(at, at + width):  # noqa: B020
                while across > 255:
                    front, back = shuffle[near_top + cell & 255], shuffle[far_top + cell & 255]
                    if down:
                        front += (shuffle[near_bottom + cell & 255] - front) * down >> 8
                        back += (shuffle[far_bottom + cell & 255] - back) * down >> 8
                    left += rise
                    rise = front + ((back - front) * depth >> 8) - left
                    cell += 1
                    across -= 256
                field[at] = left + (rise * ease[across] >> 8)
                across += step_x
        at += 1
        y += step_y
