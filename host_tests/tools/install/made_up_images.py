"""Small firmware images, and what a boot ROM makes of a UF2."""

import struct

from littlefs import LittleFS, UserContext

XIP, RAM = 0x1000_0000, 0x2000_0000
RP2040, ABSOLUTE, RP2350, RISC_V, SAMD51 = (
    0xE48BFF56,
    0xE48BFF57,
    0xE48BFF59,
    0xE48BFF5A,
    0x55114460,
)
AREA = (0x8_0000, 300)  # no board's, so that it can only have come from the image


def block(address, data, number, count, family, flags=0x2000):
    head = struct.pack("<8I", 0x0A324655, 0x9E5D5157, flags, address, 256, number, count, family)
    return head + data.ljust(476, b"\0") + struct.pack("<I", 0x0AB16F30)


ERRATUM_BLOCK = block(0x10FFFF00, b"\xef" * 256 + b"\x04\xe3\x57\x99", 0, 2, ABSOLUTE, 0xA000)


def program(name="MicroPython", version="v1.28.0", board="pico", area=AREA, mpy=4870):
    """A binary with the SDK's binary info. It ends inside a sector, as real ones do."""
    binary = bytearray(0x200)

    def place(data):
        binary.extend(data + bytes(4 - len(data) % 4))
        return XIP + len(binary) - len(data) - (4 - len(data) % 4)

    def device(label, start, blocks):
        fields = (place(label), XIP + start, 4096 * blocks, 0, 0)
        return place(struct.pack("<H2s4IH", 7, b"MP", *fields))

    strings = {0x02031C86: place(name.encode()), 0x11A9BC3A: place(version.encode())}
    table = place(struct.pack("<3I", place(board.encode()), RAM, RAM + 64))
    strings[0xB63CFFBB] = RAM
    entries = [place(struct.pack("<H2s2I", 6, b"RP", *item)) for item in strings.items()]
    entries += [device(b"MicroPython", *area)] if area else []
    entries += [device(b"ROMFS", 0x7_0000, 16)]
    first = place(struct.pack(f"<{len(entries)}I", *entries))
    header = (0x7188EBF2, first, first + 4 * len(entries), table, 0xE71AA390)
    struct.pack_into("<5I", binary, 0x1D4, *header)
    if mpy:
        numbers = place(struct.pack("<5I", XIP, 4, 3, 57, 1))
        place(struct.pack("<3I", numbers, XIP, 2 * mpy + 1))
    return bytes(binary).ljust(19 * 256, b"\x5a")


def firmware(family=RP2040, binary=None, **facts):
    binary = binary or program(**facts)
    count = len(binary) // 256
    return b"".join(
        block(XIP + 256 * n, binary[256 * n : 256 * n + 256], n, count, family)
        for n in range(count)
    )


def drag(data, flash=None):
    """The flash after an RP2040's boot ROM took `data`. It erases by block number."""
    flash = flash or bytearray(b"\x55" * (8 << 20))
    for index in range(len(data) // 512):
        address, size, number, count = struct.unpack_from("<4I", data, 512 * index + 12)
        assert (size, number, count) == (256, index, len(data) // 512)
        at = address - XIP
        if number % 16 == 0:
            flash[at & ~4095 : (at & ~4095) + 4096] = b"\xff" * 4096
        assert flash[at : at + 256] == b"\xff" * 256, f"{address:#x} was not erased"
        flash[at : at + 256] = data[512 * index + 32 :][:256]
    return flash


def mounted(flash, start, blocks):
    context = UserContext(buffer=flash[start : start + 4096 * blocks])
    volume = LittleFS(context, mount=False, block_size=4096, block_count=blocks, prog_size=256)
    volume.mount()
    return volume


def files_on(flash, area=AREA):
    volume, files = mounted(flash, *area), {}
    for folder, _, names in volume.walk("/"):
        for name in names:
            with volume.open(f"{folder}/{name}", "rb") as file:
                files[f"{folder}/{name}".lstrip("/")] = file.read()
    return files
