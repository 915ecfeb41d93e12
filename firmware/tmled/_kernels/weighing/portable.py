"""The weighing kernel in plain Python. Tests hold its viper twin equal to this."""

from tmled._kernels.scales import STRAIGHT_LIGHT

if False:
    from tmled._base.types import Bytes, Curve


def total_by_current(
    pixels: "Bytes",
    size: int,
    channel: int,
    curve: "Curve",
    extra: int,
    packets: "Bytes",
    shift: int,
) -> int:
    """As metering's total() for RGB, in 16 times the unit and rounded up, each times its mA.

    That is 10 more than five bits of its TM1825 current packet.
    """
    lights = STRAIGHT_LIGHT if isinstance(curve, int) else curve
    result = 0
    for at in range(0, size, 3):
        value = pixels[at + channel]
        if value:
            current_ma = 10 + ((packets[at + 1] << 8 | packets[at + 2]) >> shift & 31)
            result += (lights[value] + extra + 15 >> 4) * current_ma
    return result
