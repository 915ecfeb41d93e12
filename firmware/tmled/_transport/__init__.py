"""Everything that touches hardware. A `Line` repeats frames on its pins; see line.py."""

import sys

if sys.implementation.name != "circuitpython":
    from tmled._transport.rp2_line import Line
    from tmled._transport.rp2_resources import gpio_number
else:
    from tmled._transport.rp2pio_line import Line, gpio_number  # type: ignore
