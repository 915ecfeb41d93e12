"""A test pattern: one red pixel, then two green, then three blue.

With `order` left out, write down the colours that you see, first group first. If they are
green, red, blue, the strip's order is "GRB".
"""

from tmled import TM1923

strip = TM1923(2, 60, brightness=0.25)
strip[0:6] = ["red", "green", "green", "blue", "blue", "blue"]
strip.show()
