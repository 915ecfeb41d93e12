"""What every encoder does. Only the type checker reads this."""

from typing import Protocol

from tmled._base.types import Buffer
from tmled._driver.chips.chip import Chip
from tmled._driver.frames.source import Changes, FrameSource
from tmled._driver.pio.program import Program


class Encoder(Protocol):
    chip: Chip
    changes: Changes
    program: Program  # which reads its frames

    def all_sources(self) -> list[FrameSource]: ...

    def measure(self) -> tuple[int, int]:
        """How long a frame lasts with its reset, in bit periods, and its size in bytes."""

    def prepare(self, frame: Buffer) -> None:
        """Writes what never changes in a frame. The others take only prepared frames."""

    def encode(self, frame: Buffer) -> None:
        """Writes a PWM frame. Black fills the last chip."""

    def encode_black(self, frame: Buffer) -> None: ...

    def encode_commands(self, frame: Buffer) -> None:
        """Writes a command frame. The last packet fills the last chip."""

    def reserve_for_dimming(self) -> None:
        """Takes any memory that a lower scale needs, so that no frame has to."""

    def forget_frames(self) -> None:
        """Lets go of the large buffers, since a script may keep its stopped strips for long."""
