"""State machines, DMA and pins. A `Line` repeats frames, and knows no strip; see base.py."""

from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON

if not HAS_PINS:
    from tmled._driver.line.desktop_line import Line
elif IS_CIRCUITPYTHON:
    from tmled._driver.line.circuitpython_line import Line
else:
    from tmled._driver.line.micropython_line import Line
