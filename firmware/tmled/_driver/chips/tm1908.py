"""TM1908: one RGB pixel a chip. A frame is C1 (mode), C2 (its inverse), C3 (currents), pixels."""

from tmled._driver.chips.chip import Chip
from tmled._kernels.buffers import store

# The last byte of C1; the first two are always FF.
MODES = {"auto": 0xFF, "din": 0xFA, "fdin": 0xF5, "test": 0xF0}


def mode_command(mode: str) -> bytes:
    """C1 and C2."""
    c1 = bytes((0xFF, 0xFF, MODES[mode]))
    return c1 + bytes([byte ^ 0xFF for byte in c1])


class TM1908Chip(Chip):
    name = "TM1908"
    options = ("current_ma", "mode", "backup_pin", "enable_pins")
    idle_level = 0
    bit_rate_hz = 1_200_000
    reset_us = 100
    header_bytes = 9
    own_gamma = 2.2  # assumed: the datasheet does not give its curve
    lowest_ma = 2
    highest_ma = 25
    top_step = 127
    idd_ua = 800
    vdd_resistor_ua = 0

    def put_steps(self, commands: bytearray, steps: bytearray) -> None:
        store(commands, self.header_bytes - len(steps), steps)


CHIP = TM1908Chip()
