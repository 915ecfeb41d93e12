"""Which of Raspberry Pi's microcontrollers this is."""

import sys


def is_rp2350() -> bool:
    return "RP2350" in sys.implementation._machine
