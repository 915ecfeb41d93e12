"""TM1829: one RGB pixel a chip, with the frames and the currents of a TM1825."""

from tmled._driver.chips.tm1825 import TM1825Chip


class TM1829Chip(TM1825Chip):
    name = "TM1829"
    options = ("current_ma",)
    is_dark_while_active = False
    pixels_per_chip = 1
    idd_ua = 4200
    vdd_resistor_ua = 4500


CHIP = TM1829Chip()
