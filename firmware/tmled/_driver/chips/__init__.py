"""One module a chip: its facts, and the command packets that it takes. Nothing here has state.

To add a chip, write `<name in lower case>.py` with a `CHIP` in it, and enter its name below.
"""

if False:
    from tmled._driver.chips.chip import Chip

CHIP_NAMES = ("TM1814", "TM1825", "TM1908", "TM1923", "TM1925")


def load_chip(name: str) -> "Chip":
    """The facts of one of CHIP_NAMES. No other chip's code is loaded."""
    return __import__("tmled._driver.chips." + name.lower(), None, None, ("CHIP",)).CHIP
