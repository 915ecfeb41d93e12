"""The kernels that draw dots, in plain Python. Tests hold their viper twins equal to these."""

if False:
    from tmled._base.types import Buffer


def tent(
    levels: "Buffer",
    hues: "Buffer",
    count: int,
    top: int,
    before: int,
    after: int,
    peak: int,
    hue: int,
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


def copy_down(field: "Buffer", width: int, count: int) -> None:
    """Gives every row the values of the first."""
    for at in range(width, count):
        field[at] = field[at - width]
