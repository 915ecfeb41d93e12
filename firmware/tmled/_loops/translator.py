"""Pixel bytes to wire bytes: gamma, brightness and channel order.

A caller says what is `known` of the pixels: 0 for nothing, 1 if their channels are in wire order
already, and 2 if they are all alike.
"""

from array import array

from tmled._loops import scale_curve, translate

if False:
    from typing import Any


class Translator:
    def __init__(self, size: int, start: int, first_max: int, order: bytes) -> None:
        """For `size` bytes of pixels, put at `start`. No packet starts above `first_max`."""
        facts = [size, start, first_max, len(order)]
        self._plans = (array("H", facts + list(order)), array("H", facts + sorted(order)))
        self._levels = bytearray(256)

    def set_levels(self, curve: "bytearray | None", scale: int) -> None:
        """A value becomes its entry in `curve`, if there is one, times `scale` // 256."""
        scale_curve(self._levels, curve or 0, scale)

    def translate(self, frame: "Any", pixels: "Any", known: int) -> None:
        """The caller has checked both buffers' sizes."""
        translate(frame, pixels, self._levels, self._plans[known & 1])


def unpack_packed(colors: "Any", width: int) -> "bytearray | None":
    """None: here no way is quicker than to set the pixels one by one."""
    return None
