"""Gives CPython's buffers addresses, so that the emulated DMA can read them in place."""

import ctypes
from bisect import bisect_right
from typing import Any

SRAM_START = 0x20000000
SRAM_END = 0x30000000
BLOCK_BYTES = 16  # as on MicroPython's heap


def _host_address(buffer: bytearray | memoryview) -> int:
    return ctypes.addressof(ctypes.c_char.from_buffer(buffer))


class Memory:
    """The bus as the DMA channels see it: those buffers, and the chip's registers."""

    def __init__(self, mcu: Any) -> None:
        self.write_uint32 = mcu.write_uint32
        self._mcu = mcu
        self._addresses: dict[int, int] = {}
        self._starts: list[int] = []
        self._buffers: list[bytearray] = []
        self._next_start = SRAM_START + BLOCK_BYTES
        for channel in mcu.dma.channels:
            channel.rp2040 = self

    def address_of(self, buffer: Any) -> int:
        if isinstance(buffer, memoryview):
            whole: Any = buffer.obj
            return self.address_of(whole) + _host_address(buffer) - _host_address(whole)
        if id(buffer) not in self._addresses:
            self._addresses[id(buffer)] = self._next_start
            self._starts.append(self._next_start)
            self._buffers.append(buffer)
            self._next_start += len(buffer) + -len(buffer) % BLOCK_BYTES
        return self._addresses[id(buffer)]

    def read_uint32(self, address: int) -> int:
        if not SRAM_START <= address < SRAM_END:
            return self._mcu.read_uint32(address)
        index = bisect_right(self._starts, address) - 1
        offset = address - self._starts[index]
        if address % 4 or not 0 <= offset <= len(self._buffers[index]) - 4:
            raise RuntimeError(f"DMA read {address:#x}, which is not a word of any buffer")
        return int.from_bytes(self._buffers[index][offset : offset + 4], "little")
