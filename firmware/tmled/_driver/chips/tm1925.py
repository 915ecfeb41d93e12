"""TM1925: three RGB pixels a chip. A frame is the pixels alone."""

from tmled._driver.chips.chip import Chip


class TM1925Chip(Chip):
    name = "TM1925"
    idle_level = 1
    pixels_per_chip = 3
    lowest_ma = highest_ma = 20
    idd_ua = 3000


CHIP = TM1925Chip()
