"""TM1914: one RGB pixel a chip. A frame is C1 (mode), C2 (its inverse), then the pixels."""

from tmled._driver.chips.chip import Chip


class TM1914Chip(Chip):
    name = "TM1914"
    options = ("mode", "backup_pin")
    idle_level = 1
    header_bytes = 6
    lowest_ma = highest_ma = 18
    idd_ua = 1500


CHIP = TM1914Chip()
