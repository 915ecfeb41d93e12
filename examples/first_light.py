"""A TM1814 strip of 60 pixels on GP2: orange, with the first pixel's white LED on."""

from tmled import TM1814

strip = TM1814(2, 60, current_ma=18)
strip.fill("orange")
strip[0] = (0, 0, 0, 255)
strip.show()
