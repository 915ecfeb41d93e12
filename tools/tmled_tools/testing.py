"""For users' own tests of code that draws on tmled strips."""

from typing import Any

from tmled_tools.preview.light import lanes_ma
from tmled_tools.sim.chips import Outputs

__all__ = ["shown_ma"]


def shown_ma(strip: Any) -> list[Outputs]:
    """The mean current of each pixel's R, G, B(, W) after the last show(), by the chip models.

    `strip` is a strip, a lane, or all the lanes of a Parallel or a bank.
    """
    connected = getattr(strip, "strip", strip)  # which is how AdafruitPixels keeps its own
    lanes = lanes_ma(connected._transmitter, connected._own_sources())
    return [pixel for lane in lanes for pixel in lane]
