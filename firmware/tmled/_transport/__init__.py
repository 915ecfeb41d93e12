"""Everything that touches hardware: `Line` repeats frames on the pin that `gpio_number` names."""

from tmled._transport.rp2_line import Line
from tmled._transport.rp2_resources import gpio_number
