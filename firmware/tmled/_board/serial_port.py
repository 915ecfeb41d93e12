"""What every runtime's serial port has in common."""

CHUNK_BYTES = 256  # the most in one read
LONGEST_PAUSE_MS = 50  # within a frame
STALLED = -1  # in the place of a count: the sender stopped, and what it sent is lost
CTRL_C, NO_KEY = 3, -1  # as the key that interrupts a program

if False:
    from typing import Protocol

    class Port(Protocol):
        chunk: bytearray

        def read(self, most: int) -> int:
            """Reads into `chunk`, and returns the count. The sender has promised `most` bytes."""

        def write(self, data: bytes) -> None: ...

        def rest(self) -> None:
            """Leaves the port to others, until the next read."""
