"""Drivers for Titan Micro's TM1814, TM1825, TM1908, TM1923 and TM1925 LED chips.

The public API is the chips, `Parallel`, `TM1908Bank`, `AdafruitPixels`, `effects` and `controller`.
Each is loaded when it is first imported. `import *` takes the chips alone, to spare RAM.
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
    from tmled._lanes.bank import TM1908Bank
    from tmled._lanes.parallel import Parallel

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


def __getattr__(name: str) -> object:
    if name in __all__:
        chip = getattr(__import__("tmled._chips." + name.lower(), None, None, (name,)), name)
        chip.__setitem__ = chip.__setitem__  # spares every pixel a search of the base classes
        return chip
    from tmled._extras import load

    return load(name)
