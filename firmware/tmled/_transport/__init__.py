"""Everything that touches hardware. A `Line` repeats frames on one pin; see line.py."""

import sys

if sys.implementation.name != "circuitpython":
    from tmled._transport.rp2_line import Line
else:
    from tmled._transport.rp2pio_line import Line  # type: ignore
