"""SK6812RGBW: an RGBW LED with its chip inside. A frame is the pixels alone."""

from tmled._driver.chips.chip import Chip


class SK6812RGBWChip(Chip):
    name = "SK6812RGBW"
    options = ("white_k",)
    idle_level = 0
    order = "GRBW"  # as reels are made, although the datasheet has R first
    lowest_ma = highest_ma = 20  # W's share of the datasheet's 0.25 W. The colours take less.
    idd_ua = 1000
    vdd_resistor_ua = 0


CHIP = SK6812RGBWChip()
