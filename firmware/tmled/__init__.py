"""Drivers for Titan Micro's TM1814, TM1825, TM1908, TM1923 and TM1925 LED chips.

The chips, `Parallel`, `TM1908Bank` and `AdafruitPixels` are the public API. Each is loaded when
it is first imported. `import *` takes the chips alone, since the others cost RAM.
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


def __getattr__(name: str) -> type:
    if name == "AdafruitPixels":
        module = "_adafruit"
    elif name == "Parallel":
        module = "_lanes.parallel"
    elif name == "TM1908Bank":
        module = "_lanes.bank"
    elif name in __all__:
        module = "_chips." + name.lower()
    else:
        raise AttributeError(name)
    found = getattr(__import__("tmled." + module, None, None, (name,)), name)
    if "_chips" in module:
        found.__setitem__ = found.__setitem__  # spares every pixel a search of the base classes
    return found
