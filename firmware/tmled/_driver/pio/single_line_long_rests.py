"""Assembled from pio/single_line.pio by `make build`. Do not edit."""

from tmled._driver.pio.program import Program

_BIT_CYCLES = 15
_EXECCTRL = 0x0000A000
_SHIFTCTRL = 0x40020000
SINGLE_LINE_LONG_RESTS = Program(
    _BIT_CYCLES,
    _EXECCTRL,
    _SHIFTCTRL,
    (
        0x6020,
        0x0E41,
        0x6040,
        0x6021,
        0xA20E,
        0x0027,
        0x0308,
        0xA306,
        0xA406,
        0x0083,
        0x80A0,
    ),
)
