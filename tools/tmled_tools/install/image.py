"""Reads and writes UF2 files by the rules of the RP2040's and RP2350's boot ROMs."""

import struct
from dataclasses import dataclass
from pathlib import Path

from tmled_tools.common.project import UserError
from tmled_tools.sim.filesystems import BLOCK_BYTES as SECTOR_BYTES
from tmled_tools.sim.images import MAX_UF2_BYTES, UF2_MAGIC, checked

# From boot/uf2.h in the Pico SDK: magic, flags, address, size, number, count, family, data, magic.
BLOCK = struct.Struct("<8s6I476sI")
END_MAGIC = 0x0AB16F30
NOT_MAIN_FLASH, HAS_FAMILY = 0x1, 0x2000
ABSOLUTE_FAMILY = 0xE48BFF57
RISC_V_FAMILY = 0xE48BFF5A
CHIPS = {0xE48BFF56: "RP2040", 0xE48BFF59: "RP2350", RISC_V_FAMILY: "RP2350"}
PAGE_BYTES = 256
FLASH = range(0x1000_0000, 0x1100_0000)


@dataclass
class Image:
    family: int
    pages: dict[int, bytes]  # by address
    # The block that picotool puts first for erratum RP2350-E10. It has a family and count of its
    # own, and must stay first: on a chip with the erratum it erases a sector of the file system.
    preamble: bytes = b""

    def add(self, address: int, data: bytes) -> None:
        for offset in range(0, len(data), PAGE_BYTES):
            page = data[offset : offset + PAGE_BYTES]
            self.pages[address + offset] = page.ljust(PAGE_BYTES, b"\xff")

    def flash_bytes(self) -> bytes:
        """From the start of the flash to the last page."""
        return b"".join(map(self._page, range(FLASH.start, max(self.pages) + 1, PAGE_BYTES)))

    def encode(self) -> bytes:
        # The RP2040 erases a sector for each 16 block numbers, whatever their addresses. So only
        # whole sectors may come before a gap, and a stock image ends in a partial one.
        sectors = sorted({address - address % SECTOR_BYTES for address in self.pages})
        addresses = [at + each for at in sectors for each in range(0, SECTOR_BYTES, PAGE_BYTES)]
        # One count for all: the ROM restarts as soon as it has as many blocks as they announce.
        count = len(addresses)
        return self.preamble + b"".join(
            BLOCK.pack(
                *(UF2_MAGIC, HAS_FAMILY, address, PAGE_BYTES, number, count, self.family),
                *(self._page(address), END_MAGIC),
            )
            for number, address in enumerate(addresses)
        )

    def _page(self, address: int) -> bytes:
        return self.pages.get(address, b"\xff" * PAGE_BYTES)


def broken(path: Path, reason: str) -> UserError:
    return UserError(f"{path} is broken: {reason}. Download it again")


def read_image(path: Path) -> Image:
    with checked(path).open("rb") as file:
        data = file.read(MAX_UF2_BYTES + 1)
    if len(data) > MAX_UF2_BYTES:
        raise UserError(f"{path} is over {MAX_UF2_BYTES >> 20} MB; name a stock MicroPython UF2")
    if len(data) % BLOCK.size:
        raise broken(path, f"its {len(data):,} bytes end inside a block")
    blocks = list(BLOCK.iter_unpack(data))
    families = [block[6] if block[1] & HAS_FAMILY else 0 for block in blocks]
    skipped = int(families[0] == ABSOLUTE_FAMILY and families[-1] != ABSOLUTE_FAMILY)
    image = Image(families[skipped], {}, data[: skipped * BLOCK.size])
    if image.family not in CHIPS:
        raise UserError(
            f"{path} is for the chip family {image.family:#010x}, not an RP2040 or RP2350; "
            "get your board's UF2 from micropython.org/download"
        )
    blocks = blocks[skipped:]
    for index, block in enumerate(blocks):
        magic, flags, address, size, number, count, family, payload, end = block
        if (magic, end, size, family) != (UF2_MAGIC, END_MAGIC, PAGE_BYTES, image.family):
            raise broken(path, f"block {index} is damaged, or of another image")
        if (number, count) != (index, len(blocks)):
            raise broken(path, f"block {index} of {len(blocks)} says it is {number} of {count}")
        if address not in FLASH or address % PAGE_BYTES or flags & NOT_MAIN_FLASH:
            raise broken(path, f"block {index} at {address:#x} is not a page of the flash")
        if address in image.pages:
            raise broken(path, f"two blocks are for {address:#x}")
        image.add(address, payload[:size])
    return image
