"""Assembled from pio/single_line.pio by `make build`. Do not edit."""

from tmled._driver.pio.program import Program

IDLE_LOW = (0xA0C3, 0xA006)
IDLE_HIGH = (0xA0CB, 0xA006)
_BIT_CYCLES = 7
_EXECCTRL = 0x0000A000
_SHIFTCTRL = 0x40020000
SINGLE_LINE = Program(
    _BIT_CYCLES,
    _EXECCTRL,
    _SHIFTCTRL,
    (
        0x6020,
        0x0641,
        0x6040,
        0x6021,
        0xA00E,
        0x0027,
        0x0108,
        0xA106,
        0xA006,
        0x0083,
        0x80A0,
    ),
)
