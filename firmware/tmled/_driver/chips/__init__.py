"""One module a chip: its facts, and the command packets that it takes. Nothing here has state.

To add a chip, write `<name in lower case>.py` with a `CHIP` in it, and enter its name below.
"""

if False:
    from tmled._driver.chips.chip import Chip

MAIN_CHIP_NAMES = ("TM1814", "TM1825", "TM1908", "TM1923", "TM1925")
# MicroPython would keep each of these for good if it stood alone, in a table that is nearly full.
CHIP_NAMES = MAIN_CHIP_NAMES + tuple(
    "TM1829 TM1914 TM1934 WS2811 WS2812B WS2815 SK6812 SK6812RGBW".split()  # noqa: SIM905
)


def load_chip(name: str) -> "Chip":
    """The facts of one of CHIP_NAMES. No other chip's code is loaded."""
    return __import__("tmled._driver.chips." + name.lower(), None, None, ("CHIP",)).CHIP
