"""Reads what a firmware says of itself, in the Pico SDK's binary info (pico/binary_info/)."""

import re
import struct
from dataclasses import dataclass
from typing import Any

from tmled_tools.install.image import FLASH

# Between the markers: the start and end of a list of entries, and the table of copies to RAM.
HEADER = re.compile(rb"\xf2\xeb\x88\x71(.{12})\x90\xa3\x1a\xe7", re.DOTALL)
HEADER_WITHIN_BYTES = 4096
STRING, BLOCK_DEVICE = 6, 7
STRING_IDS = {0x02031C86: "program", 0x11A9BC3A: "version", 0xB63CFFBB: "board"}


@dataclass
class BinaryInfo:
    program: str = ""
    version: str = ""
    board: str = ""
    filesystem: range | None = None  # MicroPython's, as addresses


def binary_info(flash: bytes) -> BinaryInfo:
    """Empty if there is none. Raises ValueError if it points outside the image."""
    info = BinaryInfo()
    if not (header := HEADER.search(flash, 0, HEADER_WITHIN_BYTES)):
        return info
    first, last, table = struct.unpack("<3I", header[1])
    memory = _Memory(flash, table)
    for pointer in range(first, last, 4):
        (entry,) = memory.read("<I", pointer)
        match memory.read("<H2s", entry):
            case kind, b"RP" if kind == STRING:
                key, text = memory.read("<2I", entry + 4)
                if key in STRING_IDS:
                    setattr(info, STRING_IDS[key], memory.text(text))
            case kind, b"MP" if kind == BLOCK_DEVICE:
                name, start, size = memory.read("<3I", entry + 4)
                if memory.text(name) == "MicroPython":  # and not its ROMFS
                    info.filesystem = range(start, start + size)
    return info


def mpy_of(flash: bytes, version: tuple[int, ...]) -> int:
    """A MicroPython's sys.implementation._mpy, which the binary info lacks; 0 if not found.

    In py/modsys.c it is a constant tuple's item, two after a pointer to the version's own tuple:
    a type, a length of 4 and the numbers. A small integer n is stored as 2n + 1.
    """
    items = struct.pack("<4I", 4, *(2 * number + 1 for number in version))
    for found in re.finditer(re.escape(items), flash):
        pointer = struct.pack("<I", FLASH.start + found.start() - 4)
        if owner := re.search(re.escape(pointer) + rb"...\x10(....)", flash, re.DOTALL):
            stored = int.from_bytes(owner[1], "little")
            return stored >> 1 if stored & 1 else 0
    return 0


class _Memory:
    """The image as the running program sees it, with parts of it copied to RAM."""

    def __init__(self, flash: bytes, table: int) -> None:
        self._flash = flash
        self._copies: list[tuple[int, ...]] = []
        while self.read("<I", table) != (0,):
            self._copies.append(self.read("<3I", table))
            table += 12
            if len(self._copies) > 16:
                raise ValueError("its table of copies to RAM has no end")

    def read(self, layout: str, address: int) -> tuple[Any, ...]:
        return struct.unpack_from(
            layout, self._flash, self._offset(address, struct.calcsize(layout))
        )

    def text(self, address: int) -> str:
        offset = self._offset(address, 1)
        return self._flash[offset : offset + 80].partition(b"\0")[0].decode(errors="replace")

    def _offset(self, address: int, size: int) -> int:
        copied = (source + address - at for source, at, end in self._copies if at <= address < end)
        offset = next(copied, address) - FLASH.start
        if not 0 <= offset <= len(self._flash) - size:
            raise ValueError(f"its binary info points outside it, to {address:#x}")
        return offset
