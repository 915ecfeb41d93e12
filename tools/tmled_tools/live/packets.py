"""A frame as the packets of each protocol."""

import struct
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate

DDP_DATA_BYTES = 1440
WLED_DATA_BYTES = 1464  # whole pixels, of three channels or four
WLED_TIMEOUT_S = 2
PROGRAM_ID = b"tmled send".ljust(16, b"\0")
ARTNET_START = b"Art-Net\0"


def ddp(offset: int, data: bytes, *, push: bool = True, sequence: int = 0, kind: int = 0) -> bytes:
    return struct.pack(">BBBBIH", 0x40 | push, sequence, kind, 1, offset, len(data)) + data


def _acn_layer(content: bytes) -> bytes:
    return struct.pack(">H", 0x7000 | len(content) + 2) + content


def _acn(vector: int, program: bytes, framing: bytes) -> bytes:
    root = struct.pack(">I16s", vector, program) + _acn_layer(framing)
    return b"\0\x10\0\0ASC-E1.17\0\0\0" + _acn_layer(root)


def sacn(
    universe: int,
    data: bytes,
    sequence: int = 0,
    *,
    priority: int = 100,
    sync_universe: int = 0,
    options: int = 0,
    program: bytes = PROGRAM_ID,
) -> bytes:
    slots = _acn_layer(struct.pack(">BBHHHB", 2, 0xA1, 0, 1, len(data) + 1, 0) + data)
    fields = (b"tmled", priority, sync_universe, sequence & 255, options, universe)
    return _acn(4, program, struct.pack(">I64sBHBBH", 2, *fields) + slots)


def sacn_sync(universe: int, sequence: int = 0, *, program: bytes = PROGRAM_ID) -> bytes:
    return _acn(8, program, struct.pack(">IBHH", 1, sequence & 255, universe, 0))


def _artnet(opcode: int, content: bytes) -> bytes:
    return ARTNET_START + struct.pack("<H", opcode) + struct.pack(">H", 14) + content


def artnet(universe: int, data: bytes, sequence: int = 0) -> bytes:
    data += bytes(len(data) % 2)
    head = struct.pack("<BBH", sequence, 0, universe) + struct.pack(">H", len(data))
    return _artnet(0x5000, head + data)


def artnet_sync() -> bytes:
    return _artnet(0x5200, bytes(2))


def artnet_poll() -> bytes:
    return _artnet(0x2000, bytes(2))


def adalight(data: bytes, magic: bytes = b"Ada", count: int | None = None) -> bytes:
    """The count is one less than the pixels, unless it is given."""
    high, low = divmod(len(data) // 3 - 1 if count is None else count, 256)
    return magic + bytes([high, low, high ^ low ^ 0x55]) + data


def awa(data: bytes, width: int = 3, calibration: bytes = b"") -> bytes:
    magic = b"AWa" if width == 4 else b"AwA" if calibration else b"Awa"
    summed = data + calibration
    mixed = sum(byte ^ at & 255 for at, byte in enumerate(summed)) % 255
    sums = [sum(summed) % 255, sum(accumulate(summed)) % 255, 0xAA if mixed == 0x41 else mixed]
    return adalight(summed, magic, len(data) // width - 1) + bytes(sums)


def tpm2(data: bytes) -> bytes:
    return struct.pack(">HH", 0xC9DA, len(data)) + data + b"\x36"


@dataclass(frozen=True)
class Addressing:
    """Where a board's pixels lie among a sender's channels."""

    width: int = 3
    skipped_channels: int = 0
    universe: int = 1
    universe_channels: int = 510

    def universes(self, frame: bytes) -> Iterator[tuple[int, bytes]]:
        passed, gap = divmod(self.skipped_channels, self.universe_channels)
        for number, (_, data) in enumerate(_parts(bytes(gap) + frame, self.universe_channels)):
            yield self.universe + passed + number, data


def _parts(data: bytes, size: int) -> Iterator[tuple[int, bytes]]:
    return ((at, data[at : at + size]) for at in range(0, len(data), size))


def packets_of(
    protocol: str, frame: bytes, number: int = 0, where: Addressing = Addressing()
) -> list[bytes]:
    """`number` counts the frames."""
    if protocol == "usb":
        return [awa(frame, where.width)]
    if protocol == "sacn":
        return [sacn(universe, data, number) for universe, data in where.universes(frame)]
    if protocol == "artnet":
        sequence = number % 255 + 1
        return [artnet(universe, data, sequence) for universe, data in where.universes(frame)]
    if protocol == "wled":
        mode = 5 if where.width == 4 else 4
        return [
            struct.pack(">BBH", mode, WLED_TIMEOUT_S, at // where.width) + data
            for at, data in _parts(frame, WLED_DATA_BYTES)
        ]
    return [
        ddp(
            where.skipped_channels + at,
            data,
            push=at + len(data) == len(frame),
            sequence=number % 15 + 1,
            kind=0x1B if where.width == 4 else 0x0B,
        )
        for at, data in _parts(frame, DDP_DATA_BYTES)
    ]
