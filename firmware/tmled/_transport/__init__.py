"""Everything that touches hardware. A `Line` repeats frames on its pins; see line.py."""

# mypy: disable-error-code="assignment, no-redef"

import sys

_platform: str = sys.platform  # as a plain string, or the type checker would pick a branch

if _platform in ("linux", "darwin", "win32"):
    from tmled._transport.desktop_line import Line, gpio_number
elif sys.implementation.name == "circuitpython":
    from tmled._transport.rp2pio_line import Line, gpio_number
else:
    from tmled._transport.rp2_line import Line
    from tmled._transport.rp2_resources import gpio_number
