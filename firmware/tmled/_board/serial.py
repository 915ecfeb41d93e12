"""`open_port()` gives the USB serial port for pixels, or raises an OSError that says why not."""

from tmled._base.runtime import HAS_PINS, IS_CIRCUITPYTHON

if not HAS_PINS:
    from tmled._board.desktop_serial import open_port
elif IS_CIRCUITPYTHON:
    from tmled._board.circuitpython_serial import open_port
else:
    from tmled._board.micropython_serial import open_port
