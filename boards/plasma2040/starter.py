"""A dot runs along a TM1814 strip on the DA terminal (GPIO 15).

For the Pimoroni Plasma 2040.
Save it as main.py on MicroPython, or as code.py on CircuitPython.
"""

import time

from tmled import TM1814

strip = TM1814(15, 30)

while True:
    for dot in range(len(strip)):
        strip.fill((0, 0, 32))
        strip[dot] = "orange"
        strip.show()
        time.sleep(0.03)
