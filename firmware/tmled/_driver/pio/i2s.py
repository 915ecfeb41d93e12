"""Assembled from pio/i2s.pio by `make build`. Do not edit."""

from tmled._driver.pio.program import Program

_BIT_CYCLES = 2
_EXECCTRL = 0x0000B000
_SHIFTCTRL = 0x81010000
I2S = Program(
    _BIT_CYCLES,
    _EXECCTRL,
    _SHIFTCTRL,
    (
        0xE02F,
        0xA842,
        0xA042,
        0x4801,
        0x0043,
        0xE82D,
        0xA042,
        0x0846,
        0xF03E,
        0xB842,
        0xB042,
        0x184A,
    ),
)
