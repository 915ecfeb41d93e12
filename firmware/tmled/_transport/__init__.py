"""Everything that touches hardware. A `Line` repeats frames on one pin."""

from tmled._transport.rp2_line import Line
