"""Pixel bytes to wire bytes: gamma, brightness and channel order.

A caller says what is `known` of the pixels: 0 for nothing, 1 if their channels are in wire order
already, and 2 if they are all alike.
"""

from array import array

from tmled._loops.bytewise import scale_curve, translate

if False:
    from typing import Any


class Slicer:
    """MicroPython has no slice() to call, and a slice that is written out may be allocated."""

    def __getitem__(self, key: slice) -> slice:
        return key


EVERYTHING = Slicer()[:]


def letters(order: bytes) -> str:
    return "".join(["RGBW"[channel] for channel in order])


class Translator:
    curve: "bytearray | None" = None
    scale = -1

    def __init__(self, size: int, start: int, first_max: int, order: bytes, step: int = 1) -> None:
        """For `size` bytes of pixels, put at every `step`th byte from `start`.

        No packet starts above `first_max`.
        """
        facts = [size, start, first_max, len(order), step]
        self._plans = (array("H", facts + list(order)), array("H", facts + sorted(order)))
        self._levels = bytearray(256)

    def set_levels(self, curve: "bytearray | None", scale: int) -> None:
        """A value becomes its entry in `curve`, if there is one, times `scale` // 256."""
        self.scale = -1  # in case Ctrl-C leaves half a table
        self._apply(curve, scale)
        self.curve, self.scale = curve, scale

    def _apply(self, curve: "bytearray | None", scale: int) -> None:
        scale_curve(self._levels, curve or 0, scale)

    def translate(self, frame: "Any", pixels: "Any", known: int) -> None:
        """The caller has checked both buffers' sizes."""
        translate(frame, pixels, self._levels, self._plans[known & 1])


def unpack_packed(colors: "Any", width: int) -> "bytearray | None":
    """None: here no way is quicker than to set the pixels one by one."""
    return None
