"""Types that only the type checker sees. Nothing imports this module when it runs."""

from typing import Protocol


class Port(Protocol):
    """Each runtime's serial port."""

    chunk: bytearray

    def read(self, most: int) -> int:
        """Reads into `chunk`, and returns the count. The sender has promised `most` bytes."""

    def write(self, data: bytes) -> None: ...

    def rest(self) -> None:
        """Leaves the port to others, until the next read."""
