"""The packets of an FPP player, from its docs/ControlProtocol.txt. For the benchmark and tests."""

import struct
from collections.abc import Iterator

START, STOP, SYNC, OPEN = range(4)
BLANK = b"FPPD\x03\x00\x00"
GROUP = "239.70.80.80"


def sync_packet(action: int, name: str, frame: int = 0, step_ms: int = 25, kind: int = 0) -> bytes:
    body = struct.pack("<BBIf", action, kind, frame, frame * step_ms / 1000) + name.encode() + b"\0"
    return b"FPPD\x01" + struct.pack("<H", len(body)) + body


def packets_of_a_song(name: str, frames: int, step_ms: int) -> Iterator[tuple[int, bytes]]:
    """Each with the time in ms at which it is sent: every fourth frame, later each tenth."""
    yield 0, sync_packet(START, name)
    for frame in (*range(0, 33, 4), *range(42, frames, 10)):
        yield frame * step_ms, sync_packet(SYNC, name, frame, step_ms)
    yield frames * step_ms, sync_packet(STOP, name)
