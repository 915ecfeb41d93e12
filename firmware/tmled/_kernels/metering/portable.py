"""The metering kernel in plain Python. Tests hold its twins equal to this."""

from tmled._kernels.scales import STRAIGHT_LIGHT

if False:
    from tmled._base.types import Bytes, Curve


def total(pixels: "Bytes", size: int, channel: int, width: int, curve: "Curve", extra: int) -> int:
    """The sum of one channel's light, with `extra` for each pixel in which it is not 0."""
    lights = STRAIGHT_LIGHT if isinstance(curve, int) else curve
    result = 0
    while channel < size:
        value = pixels[channel]
        if value:
            result += lights[value] + extra
        channel += width
    return result
