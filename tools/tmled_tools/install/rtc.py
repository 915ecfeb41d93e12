"""Sets the DS3231 of a board that has just been installed, to this computer's time."""

import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from serial.tools.list_ports import comports

from tmled._config.reading.reader import read_config
from tmled._features.schedule.units import EPOCH_UNIX_S
from tmled_tools.common.project import UserError
from tmled_tools.install.repl import open_console

# The code is loaded first, since that takes seconds on CircuitPython.
LOAD = "from tmled._inspection import set_rtc"
SET = """
try:
    set_rtc({sda}, {scl}, {time_s})
except OSError as error:
    print(error)"""
CIRCUITPYTHON_VENDORS = (0x239A, 0x2E8A)  # of USB: Adafruit and Raspberry Pi


def rtc_pins(config: Path | None) -> dict[str, int] | None:
    rtc = read_config(str(config), []).values.get("rtc") if config else None
    return rtc and rtc.values


def set_rtc(run: Callable[[str], str], pins: dict[str, int]) -> list[str]:
    """`run` runs code on the board. Returns the warnings."""
    run(LOAD)
    problem = run(SET.format(**pins, time_s=round(time.time()) - EPOCH_UNIX_S)).strip()
    return [f"{problem}; check its wiring, and flash again to set it"] if problem else []


def set_rtc_on_circuitpython(pins: dict[str, int]) -> list[str]:
    """A drive cannot run code, so this needs the board's serial port too."""
    ports = [each for each in comports() if each.vid in CIRCUITPYTHON_VENDORS]
    # A board's second port is for pixels.
    consoles = [each for each in ports if "CDC2" not in (each.interface or "")]
    if len({each.serial_number for each in consoles}) == 1:
        with suppress(UserError), open_console(min(each.device for each in consoles)) as run:
            return set_rtc(run, pins)
    return [
        "the DS3231 was not set, since the board's serial port was not found or is in use. Attach "
        "only this board, close other programs that use its port, and flash again"
    ]
