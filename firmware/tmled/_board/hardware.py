"""The hardware that a controller uses beside its strips, as this runtime offers it.

Switch(gpio, active_high)   a debounced button
Knob(gpio)                  a potentiometer, which reads 0 to 65535
Led()                       the board's own; it raises if there is none to use
Watchdog(timeout_s)
StateStore(path)            keeps a few bytes through a power cut
"""

# ruff: noqa: F401
# mypy: disable-error-code="assignment, no-redef"

import sys

if sys.implementation.name != "circuitpython":
    from tmled._board.file_store import StateStore
    from tmled._board.micropython_board import Knob, Led, Switch, Watchdog
else:
    from tmled._board.circuitpython_board import Knob, Led, Switch, Watchdog
    from tmled._board.nvm_store import StateStore
