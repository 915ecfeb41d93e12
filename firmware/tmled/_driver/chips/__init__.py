"""One module a chip: its facts, and the command packets that it takes. Nothing here has state."""

CHIP_NAMES = ("TM1814", "TM1825", "TM1908", "TM1923", "TM1925")
