"""Drivers for Titan Micro's TM1814, TM1825, TM1908, TM1923 and TM1925 LED chips.

The names in `__all__` are the public API. Each is loaded when it is first imported.
"""

import sys

# The compiler drops an `if False` block whole, so types cost the board nothing.
if False:
    from tmled._chips.tm1814 import TM1814
    from tmled._chips.tm1825 import TM1825
    from tmled._chips.tm1908 import TM1908
    from tmled._chips.tm1923 import TM1923
    from tmled._chips.tm1925 import TM1925

__version__ = "0.1.0"
__all__ = ("TM1814", "TM1825", "TM1908", "TM1923", "TM1925")

# Before 1.27, chained DMA outlives a soft reset.
if sys.implementation.name == "micropython" and sys.implementation.version < (1, 27):
    raise ImportError(
        "tmled needs MicroPython 1.27 or newer, this is %d.%d; see micropython.org/download"
        % sys.implementation.version[:2]
    )


def __getattr__(name: str) -> type:
    if name not in __all__:
        raise AttributeError(name)
    chip = getattr(__import__("tmled._chips." + name.lower(), None, None, (name,)), name)
    chip.__setitem__ = chip.__setitem__  # spares every pixel a search through the base classes
    return chip
