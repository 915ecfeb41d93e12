"""WS2815: an RGB LED for 12 V, with its chip inside. A frame is the pixels alone."""

from tmled._driver.chips.chip import Chip


class WS2815Chip(Chip):
    name = "WS2815"
    idle_level = 0
    bit_rate_hz = 750_000
    reset_us = 310
    needs_long_rests = True
    order = "GRB"
    lowest_ma = highest_ma = 15  # of the older revision, since the WS2815B takes only 12
    idd_ua = 2100
    vdd_resistor_ua = 0
    has_leds_in_series = True


CHIP = WS2815Chip()
