"""A dot runs along a TM1814 strip on GP2, through a level shifter.

For the Raspberry Pi Pico.
Save it as main.py on MicroPython, or as code.py on CircuitPython.
"""

import time

from tmled import TM1814

strip = TM1814(2, 30)

while True:
    for dot in range(len(strip)):
        strip.fill((0, 0, 32))
        strip[dot] = "orange"
        strip.show()
        time.sleep(0.03)
