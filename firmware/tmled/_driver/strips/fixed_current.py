"""The strips that have nothing to set beyond what all have."""

from tmled._driver.chips.tm1923 import TM1923Chip
from tmled._driver.chips.tm1925 import TM1925Chip
from tmled._driver.strips.strip import Strip


class TM1923(Strip):
    """RGB at 800 kHz and a fixed 18 mA."""

    _chip = TM1923Chip()
    __setitem__ = Strip.__setitem__  # spares every pixel a search of the base classes


class TM1925(Strip):
    """RGB at 800 kHz and a fixed 20 mA."""

    _chip = TM1925Chip()
    __setitem__ = Strip.__setitem__
