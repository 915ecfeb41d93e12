"""Drivers for Titan Micro's addressable LED chips, and for those that are often mixed with them.

The public API is the chips, `Parallel`, `TM1908Bank`, `AdafruitPixels`, `effects` and `controller`.
Each is loaded when it is first imported. `import *` takes the five main chips alone, to spare RAM.
"""

import sys

from tmled._driver.chips import CHIP_NAMES, MAIN_CHIP_NAMES

# The compiler drops an `if False` block whole, so types cost the board nothing.
if False:
    from typing import Any

    from tmled._driver.strips.adafruit import AdafruitPixels
    from tmled._driver.strips.bank import TM1908Bank
    from tmled._driver.strips.parallel import Parallel
    from tmled._driver.strips.sk6812rgbw import SK6812RGBW
    from tmled._driver.strips.strip import Strip
    from tmled._driver.strips.tm1814 import TM1814
    from tmled._driver.strips.tm1825 import TM1825
    from tmled._driver.strips.tm1829 import TM1829
    from tmled._driver.strips.tm1908 import TM1908
    from tmled._driver.strips.tm1914 import TM1914

    class TM1923(Strip): ...

    class TM1925(Strip): ...


__version__ = "0.1.0"
__all__ = MAIN_CHIP_NAMES

# Before these versions, chained DMA outlives a soft reset, and looped writes have gaps.
if sys.implementation.version < {"micropython": (1, 27), "circuitpython": (9, 2)}.get(
    sys.implementation.name, ()
):
    raise ImportError(
        "tmled needs MicroPython 1.27 or CircuitPython 9.2, or newer; this is %d.%d"
        % sys.implementation.version[:2]
    )


def __getattr__(name: str) -> "Any":
    # MicroPython does not look for a submodule of a package that has __getattr__.
    if name in ("effects", "controller"):
        return __import__("tmled." + name, None, None, ("__name__",))
    if name in CHIP_NAMES or name in ("Parallel", "TM1908Bank", "AdafruitPixels"):
        from tmled._driver.strips.catalog import load_class

        return load_class(name)
    raise AttributeError(name)
