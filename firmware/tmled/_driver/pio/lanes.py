"""Assembled from pio/lanes.pio by `make build`. Do not edit."""

from tmled._driver.pio.program import Program

_BIT_CYCLES = 7
_EXECCTRL = 0x0000B000
_SHIFTCTRL = 0x40020000
NARROW_LOW = Program(
    _BIT_CYCLES,
    _EXECCTRL,
    _SHIFTCTRL,
    (
        0x60F0,
        0x6030,
        0x0042,
        0x6040,
        0x000B,
        0x6028,
        0xA00E,
        0xA042,
        0xA001,
        0xA042,
        0xA006,
        0x0085,
    ),
)
NARROW_HIGH = Program(
    _BIT_CYCLES,
    _EXECCTRL,
    _SHIFTCTRL,
    (
        0x60F0,
        0x6030,
        0x0042,
        0x6040,
        0x000B,
        0x6028,
        0xA00E,
        0xA042,
        0xA009,
        0xA042,
        0xA006,
        0x0085,
    ),
)
WIDE_LOW = Program(
    _BIT_CYCLES,
    _EXECCTRL,
    _SHIFTCTRL,
    (
        0x60F0,
        0x6030,
        0x0042,
        0x6040,
        0x000B,
        0x6030,
        0xA00E,
        0xA042,
        0xA001,
        0xA042,
        0xA006,
        0x0085,
    ),
)
WIDE_HIGH = Program(
    _BIT_CYCLES,
    _EXECCTRL,
    _SHIFTCTRL,
    (
        0x60F0,
        0x6030,
        0x0042,
        0x6040,
        0x000B,
        0x6030,
        0xA00E,
        0xA042,
        0xA009,
        0xA042,
        0xA006,
        0x0085,
    ),
)
