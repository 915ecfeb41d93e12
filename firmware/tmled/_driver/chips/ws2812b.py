"""WS2812B: an RGB LED with its chip inside. A frame is the pixels alone."""

from tmled._driver.chips.chip import Chip


class WS2812BChip(Chip):
    name = "WS2812B"
    idle_level = 0
    bit_rate_hz = 750_000
    reset_us = 310
    needs_long_rests = True
    order = "GRB"
    lowest_ma = highest_ma = 16  # of the older revision, since V5 takes only 12
    idd_ua = 600
    vdd_resistor_ua = 0


CHIP = WS2812BChip()
