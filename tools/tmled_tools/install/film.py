"""Frames that all last equally long, so that the board needs no table of times."""

import struct
from bisect import bisect
from dataclasses import dataclass
from itertools import accumulate
from math import ceil, gcd

from tmled.effects._picture_file import MAGIC, PICTURE_HEADER, PICTURE_VERSION
from tmled_tools.common.project import UserError

FILE_START = MAGIC + bytes([PICTURE_VERSION])
MAX_FRAMES = 10_000
MAX_FILE_BYTES = 400_000  # which fit beside the package on every board but a Pico W
MAX_THINNING = 2  # to fit, as few as one frame in so many may be kept
MIN_FRAME_MS, MAX_FRAME_MS = 20, 65_535
DEFAULT_FRAME_MS = 100
MAX_ERROR_MS = MIN_FRAME_MS // 2  # of a change of frame, which the quickest pace always meets
Size = tuple[int, int]


@dataclass(frozen=True)
class Film:
    size: Size
    frames: list[bytes]
    frame_ms: int
    is_coarse: bool = False  # to fit, its times are rounded further, and frames may be left out

    @property
    def is_black(self) -> bool:
        return not any(map(any, self.frames))

    def content(self) -> bytes:
        numbers = PICTURE_VERSION, *self.size, len(self.frames), self.frame_ms
        return struct.pack(PICTURE_HEADER, MAGIC, *numbers) + b"".join(self.frames)


def at_one_pace(size: Size, frames: list[bytes], durations_ms: list[int]) -> Film:
    """A frame that lasts longer is repeated."""
    if len(frames) == 1:
        return Film(size, frames, DEFAULT_FRAME_MS)
    most, ends_ms = _most_frames(size), list(accumulate(durations_ms))

    def middles_ms(frame_ms: int) -> range:
        return range(frame_ms // 2, ends_ms[-1], frame_ms)

    def paced(frame_ms: int, *, is_coarse: bool = False) -> Film:
        shown = [frames[bisect(ends_ms, at_ms)] for at_ms in middles_ms(frame_ms)]
        return Film(size, shown, frame_ms, is_coarse)

    exact_ms, mean_ms = gcd(*durations_ms), ends_ms[-1] / len(frames)
    if _is_a_pace(exact_ms) and len(middles_ms(exact_ms)) <= most:
        return paced(exact_ms)
    if _is_a_pace(mean_ms) and _is_steady(ends_ms, mean_ms) and len(frames) <= most:
        return Film(size, frames, round(mean_ms))

    # Any slower, and the shortest frame could be missed.
    slowest_ms = min(max(min(durations_ms), MIN_FRAME_MS), MAX_FRAME_MS)
    fewest = len(middles_ms(slowest_ms))
    if fewest > MAX_THINNING * most or ends_ms[-1] > MAX_FRAME_MS * most:
        raise UserError(_why_too_long(durations_ms, fewest, most))
    quickest_ms = max(ceil(ends_ms[-1] / most), MIN_FRAME_MS)
    if fewest <= most:
        quickest_ms = min(quickest_ms, slowest_ms)
    for frame_ms in range(slowest_ms, quickest_ms - 1, -1):
        if all(min(end % frame_ms, -end % frame_ms) <= MAX_ERROR_MS for end in ends_ms):
            return paced(frame_ms)
    return paced(quickest_ms, is_coarse=True)


def _most_frames(size: Size) -> int:
    return min(MAX_FILE_BYTES // (len("RGB") * size[0] * size[1]), MAX_FRAMES)


def _is_a_pace(frame_ms: float) -> bool:
    return MIN_FRAME_MS <= frame_ms <= MAX_FRAME_MS


def _is_steady(ends_ms: list[int], mean_ms: float) -> bool:
    """As 30 frames a second are, which a GIF has to write as 30, 40 and 30 ms."""
    return all(abs(end - n * mean_ms) <= MAX_ERROR_MS for n, end in enumerate(ends_ms, 1))


def _why_too_long(durations_ms: list[int], frames: int, most: int) -> str:
    excess = f"it takes {frames:,} frames, and {most:,} of that size fit"
    if len(durations_ms) > most:
        return f"{excess}; shorten it"
    return (
        f"its {len(durations_ms):,} frames last from {min(durations_ms):,} to "
        f"{max(durations_ms):,} ms, and the long ones are repeated, so {excess}; "
        "make the long ones shorter, or the short ones longer"
    )
