"""SK6812: an RGB LED with its chip inside. A frame is the pixels alone."""

from tmled._driver.chips.chip import Chip


class SK6812Chip(Chip):
    name = "SK6812"
    idle_level = 0
    order = "GRB"
    lowest_ma = highest_ma = 12
    idd_ua = 650
    vdd_resistor_ua = 0


CHIP = SK6812Chip()
