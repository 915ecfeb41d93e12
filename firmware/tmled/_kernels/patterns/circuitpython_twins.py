"""Quicker sparks and blur for CircuitPython. portable.py says what each does."""

from tmled._kernels.buffers import Eraser
from tmled._kernels.patterns.portable import blur, sparks
from tmled._kernels.shading.circuitpython_twins import shader_for

if False:
    from tmled._base.types import Buffer, Bytes

_MAX_ROW = 1024
_MAX_KEPT_COLUMNS = 2 * _MAX_ROW  # of all rows. A crossfade has two.
_SLOWEST_PACE = 4  # a column's clock goes 4 to 7 ticks for every 4 of `t`
_kept: "list[tuple[Bytes, int, list[list[int]]]]" = []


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
    paces = None
    # This allocates, so it is only for frames that do so anyway.
    if height == 1 and width <= _MAX_ROW and shader_for(width):
        try:
            paces = _columns_by_pace(shuffle, width)
        except MemoryError:
            _kept.clear()
    if paces is None:
        sparks(ages, hues, width, height, t, chance, lag, shuffle)
        return
    Eraser(width).erase(ages)
    for pace, columns in enumerate(paces, _SLOWEST_PACE):
        ticks = t * pace >> 2
        for column in columns:
            luck = shuffle[ticks + column >> 8 & 255]
            if luck < chance:
                at = column >> 16
                ages[at] = ticks + column & 255
                hues[at] = shuffle[luck + (column >> 8) - column & 255]


def _columns_by_pace(shuffle: "Bytes", width: int) -> "list[list[int]]":
    """A column is three numbers in one: its place, its two draws' sum, and the first of those.

    So the two lower bytes are its clock at time 0, with the turns counted from its first draw.
    """
    for known_shuffle, known_width, paces in _kept:
        if known_width == width and known_shuffle == shuffle:
            return paces
    paces = [[], [], [], []]
    for at in range(width):
        first = shuffle[shuffle[at & 255] + (at >> 8) & 255]
        second = shuffle[first + at & 255]
        paces[second & 3].append(at << 16 | (first + second & 255) << 8 | first)
    _kept.append((shuffle, width, paces))
    while sum([each for _, each, _ in _kept]) > _MAX_KEPT_COLUMNS:
        _kept.pop(0)
    return paces
