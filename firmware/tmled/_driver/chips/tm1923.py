"""TM1923: one RGB pixel a chip. A frame is the pixels alone."""

from tmled._driver.chips.chip import Chip


class TM1923Chip(Chip):
    name = "TM1923"
    idle_level = 0
    lowest_ma = highest_ma = 18
    idd_ua = 2300


CHIP = TM1923Chip()
