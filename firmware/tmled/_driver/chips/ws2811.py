"""WS2811: one RGB pixel a chip, which drives LEDs outside it. A frame is the pixels alone."""

from tmled._driver.chips.chip import Chip


class WS2811Chip(Chip):
    name = "WS2811"
    idle_level = 0
    bit_rate_hz = 750_000
    reset_us = 310
    needs_long_rests = True
    lowest_ma = highest_ma = 16.5
    idd_ua = 300
    vdd_resistor_ua = 1900  # the datasheet's 10 kilohms at 24 V


CHIP = WS2811Chip()
