"""Quicker sparks and blur for CircuitPython. patterns_portable.py says what each does."""

from array import array

from tmled._kernels.buffers import Eraser
from tmled._kernels.circuitpython_shading import shader_for
from tmled._kernels.patterns_portable import blur, sparks

if False:
    from tmled._base.types import Buffer, Bytes

_MOST_KEPT_COLUMNS = 2048  # of all the segments that have sparks
_starts: "list[tuple[Bytes, array[int]]]" = []  # each with the shuffle that it is from


def quick_blur(field: "Buffer", count: int, share: int) -> None:
    shader = shader_for(count)
    (shader.blur if shader else blur)(field, count, share)


def quick_sparks(
    ages: "Buffer",
    hues: "Buffer",
    width: int,
    height: int,
    t: int,
    chance: int,
    lag: int,
    shuffle: "Bytes",
) -> None:
    # This allocates, so it is only for frames that do so anyway.
    if height > 1 or width > _MOST_KEPT_COLUMNS or not shader_for(width):
        sparks(ages, hues, width, height, t, chance, lag, shuffle)
        return
    Eraser(width).erase(ages)
    times, at = (t, t * 5 >> 2, t * 6 >> 2, t * 7 >> 2), 0
    for start in _starts_of(shuffle, width):
        clock = times[start >> 8 & 3] + start
        luck = shuffle[(clock >> 8) + start & 255]
        if luck < chance:
            ages[at] = clock & 255
            hues[at] = shuffle[luck + (start >> 8) & 255]
        at += 1  # noqa: SIM113  # enumerate() would allocate


def _starts_of(shuffle: "Bytes", width: int) -> "array[int]":
    """Each column's clock at time 0, whose two bytes are its two random numbers."""
    for known, starts in _starts:
        if len(starts) == width and known == shuffle:
            return starts
    starts = array("H", range(width))
    for column in range(width):
        first = shuffle[shuffle[column & 255] + (column >> 8) & 255]
        starts[column] = first + (shuffle[first + column & 255] << 8)
    _starts.append((shuffle, starts))
    while sum([len(each) for _, each in _starts]) > _MOST_KEPT_COLUMNS:
        _starts.pop(0)
    return starts
