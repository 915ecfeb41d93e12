# CircuitPython, with adafruit_led_animation in lib/
"""One of Adafruit's animations, unchanged, on a TM1814 strip on GP2."""

import board
from adafruit_led_animation.animation.rainbow import Rainbow

from tmled import TM1814

strip = TM1814(board.GP2, 30, current_ma=12)
rainbow = Rainbow(strip, speed=0.02, period=3)

while True:
    rainbow.animate()
