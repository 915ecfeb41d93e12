"""TM1934: one RGB pixel a chip. A frame is the pixels alone."""

from tmled._driver.chips.chip import Chip


class TM1934Chip(Chip):
    name = "TM1934"
    idle_level = 0
    lowest_ma = highest_ma = 15
    idd_ua = 1500


CHIP = TM1934Chip()
