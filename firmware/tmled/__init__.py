"""Drivers for Titan Micro's TM1814, TM1825, TM1908, TM1923 and TM1925 LED chips.

The chips and `AdafruitPixels` are the public API. Each is loaded when it is first imported.
"""

import sys

# The compiler drops an `if False` block whole, so types cost the board nothing.
if False:
    from tmled._adafruit import AdafruitPixels
    from tmled._chips.tm1814 import TM1814
    from tmled._chips.tm1825 import TM1825
    from tmled._chips.tm1908 import TM1908
    from tmled._chips.tm1923 import TM1923
    from tmled._chips.tm1925 import TM1925

__version__ = "0.1.0"
__all__ = ("TM1814", "TM1825", "TM1908", "TM1923", "TM1925")

# Before these versions, chained DMA outlives a soft reset, and looped writes have gaps.
if sys.implementation.version < {"micropython": (1, 27), "circuitpython": (9, 2)}.get(
    sys.implementation.name, ()
):
    raise ImportError(
        "tmled needs MicroPython 1.27 or CircuitPython 9.2, or newer; this is %d.%d"
        % sys.implementation.version[:2]
    )


def __getattr__(name: str) -> type:
    if name == "AdafruitPixels":  # not in __all__, since it needs adafruit_pixelbuf
        from tmled._adafruit import AdafruitPixels

        return AdafruitPixels
    if name not in __all__:
        raise AttributeError(name)
    chip = getattr(__import__("tmled._chips." + name.lower(), None, None, (name,)), name)
    chip.__setitem__ = chip.__setitem__  # spares every pixel a search through the base classes
    return chip
