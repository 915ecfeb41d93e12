"""Stretches an effect that has one dimension across a panel."""

from tmled._kernels.dots import copy_down

if False:
    from tmled.effects._canvas import Canvas


def spread_first_row(fx: "Canvas") -> None:
    """Of `level` and `hue`, to all the others."""
    copy_down(fx.level._values, fx.level._width, fx.level._count)
    copy_down(fx.hue._values, fx.level._width, fx.level._count)
