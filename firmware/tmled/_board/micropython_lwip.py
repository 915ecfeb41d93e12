"""Looks at the datagram that a socket will give next, in MicroPython's own memory.

The offsets are those of extmod/modlwip.c and lwIP's pbuf.h, from 1.27 to 1.29. They are no part of
any API, so a caller checks the answers before it trusts them. Nothing there is ever written.
"""

import micropython

from tmled._board.micropython_mcu import is_rp2350

if False:
    from tmled._base.types import ptr8, ptr16, ptr32

QUEUE_SLOTS = 4
_SOCKET_NEXT_SLOT, _SOCKET_SLOTS = 8, 12
_SLOT_BYTES = 32
_SLOT_BUFFER, _SLOT_ADDRESS, _SLOT_PORT = 0, 4, 28
_BUFFER_LENGTH = 8
RAM_START = 0x20000000
_RP2040_RAM_BYTES, _RP2350_RAM_BYTES = 264 * 1024, 520 * 1024


def end_of_ram() -> int:
    return RAM_START + (_RP2350_RAM_BYTES if is_rp2350() else _RP2040_RAM_BYTES)


@micropython.viper
def peek(socket_at: int, ram_end: int, address: ptr8, port: ptr16) -> int:
    """Returns its length, and sets its sender. Under 0 if there is none.

    It follows no pointer out of RAM, where a read would stop the CPU.
    """
    slot = ptr32(socket_at + int(_SOCKET_SLOTS))[0]
    slot += int(_SLOT_BYTES) * ptr8(socket_at)[int(_SOCKET_NEXT_SLOT)]
    if slot & 3 or slot < int(RAM_START) or slot > ram_end - int(_SLOT_BYTES):
        return -1
    buffer = ptr32(slot + int(_SLOT_BUFFER))[0]
    if buffer & 3 or buffer < int(RAM_START) or buffer > ram_end - int(_SLOT_BYTES):
        return -1
    for at in range(4):
        address[at] = ptr8(slot + int(_SLOT_ADDRESS))[at]
    port[0] = ptr16(slot + int(_SLOT_PORT))[0]
    return ptr16(buffer + int(_BUFFER_LENGTH))[0]
