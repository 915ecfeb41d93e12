"""What every reader gives: named channels, and their levels a block at a time."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray

from tmled_tools.common.project import UserError

MAX_CHANNELS = 1024
MAX_TIME_NS = 1e15  # beyond it, a float no longer resolves a tenth of a nanosecond

# The levels besides 0 and 1. UNKNOWN is a gap in the capture, and also what follows its end.
UNDRIVEN, UNKNOWN = 2, 3

Times = NDArray[np.float64]
Levels = NDArray[np.uint8]
Edges = tuple[Times, Levels]  # in nanoseconds, and the level from each time on


@dataclass(frozen=True)
class Block:
    channel: Callable[[int], Edges]  # a level may repeat; valid until the next block is read
    end_ns: float
    share_read: float


@dataclass(frozen=True)
class Swing:
    """The two levels between which a line moves."""

    low_v: float
    high_v: float


class Source(ABC):
    format_name: str
    channels: list[str]
    rate_hz: float | None  # as the user or the file states it
    tick_ns = 0.0  # the unit of the file's times, where it has one

    @abstractmethod
    def __init__(self, file: BinaryIO, rate_hz: float | None) -> None: ...

    @abstractmethod
    def blocks(self) -> Iterator[Block]:
        """Reads from the start, each time that it is called."""

    def swing(self, index: int) -> Swing | None:
        """None for a channel that holds only levels."""
        return None


def check_channel_count(count: int) -> None:
    if not 0 < count <= MAX_CHANNELS:
        raise UserError(
            f"it has {count} one-bit channels, and 1 to {MAX_CHANNELS} can be read; "
            "export the data line as a digital channel"
        )


def changes_only(times_ns: Times, levels: Levels) -> Edges:
    keep = np.ones(len(levels), bool)
    keep[1:] = levels[1:] != levels[:-1]
    return times_ns[keep], levels[keep]
