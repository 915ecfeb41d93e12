"""Assembled from pio/lanes.pio by `make build`. Do not edit."""

from tmled._driver.pio.program import Program

_BIT_CYCLES = 15
_EXECCTRL = 0x0000B000
_SHIFTCTRL = 0x40020000
NARROW_LOW_LONG_RESTS = Program(
    _BIT_CYCLES,
    _EXECCTRL,
    _SHIFTCTRL,
    (
        0x60F0,
        0x6030,
        0x0042,
        0x6040,
        0x000B,
        0x6128,
        0xA10E,
        0xA142,
        0xA101,
        0xA142,
        0xA206,
        0x0185,
    ),
)
NARROW_HIGH_LONG_RESTS = Program(
    _BIT_CYCLES,
    _EXECCTRL,
    _SHIFTCTRL,
    (
        0x60F0,
        0x6030,
        0x0042,
        0x6040,
        0x000B,
        0x6128,
        0xA10E,
        0xA142,
        0xA109,
        0xA142,
        0xA206,
        0x0185,
    ),
)
WIDE_LOW_LONG_RESTS = Program(
    _BIT_CYCLES,
    _EXECCTRL,
    _SHIFTCTRL,
    (
        0x60F0,
        0x6030,
        0x0042,
        0x6040,
        0x000B,
        0x6130,
        0xA10E,
        0xA142,
        0xA101,
        0xA142,
        0xA206,
        0x0185,
    ),
)
WIDE_HIGH_LONG_RESTS = Program(
    _BIT_CYCLES,
    _EXECCTRL,
    _SHIFTCTRL,
    (
        0x60F0,
        0x6030,
        0x0042,
        0x6040,
        0x000B,
        0x6130,
        0xA10E,
        0xA142,
        0xA109,
        0xA142,
        0xA206,
        0x0185,
    ),
)
