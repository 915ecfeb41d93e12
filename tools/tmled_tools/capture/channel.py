"""Picks one channel of a capture, and streams its edges."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from tmled_tools.capture.csv_reader import NotDigitalError
from tmled_tools.capture.source import UNKNOWN, Edges, Source, changes_only
from tmled_tools.common.project import UserError

Progress = Callable[[float], None]  # takes the share of the file read so far

BYTE_EDGES = 16
ENOUGH_EDGES = 10_000  # on one channel, to tell which ones carry data
NAMES_LISTED = 20


def named_channel(source: Source, wanted: str) -> int:
    """By its name, in any case and with any spacing, or else by its position from 0."""

    def plain(name: str) -> str:
        return "".join(name.replace("_", " ").casefold().split())

    names = source.channels
    found = [at for at, name in enumerate(names) if name == wanted] or [
        at for at, name in enumerate(names) if plain(name) == plain(wanted)
    ]
    if len(found) == 1:
        return found[0]
    if found:
        raise UserError(f"{wanted!r} names channels {found}; give --channel one of those numbers")
    if wanted in map(str, range(len(names))):
        return int(wanted)
    raise UserError(f"it has no channel {wanted!r}; --channel is one of {_listed(names)}")


def busy_channel(source: Source, progress: Progress) -> int:
    """The only channel with data on it. An enable line or a trigger has too few edges to count."""
    if len(source.channels) == 1:
        return 0
    counts = dict.fromkeys(range(len(source.channels)), 0)
    last_levels: dict[int, int] = {}
    for block in source.blocks():
        progress(block.share_read)
        for index in list(counts):
            try:
                _, levels = block.channel(index)
            except NotDigitalError:
                # An analogue column never qualifies. With bad levels amid data, the user must hear.
                if len(counts) == 1 or counts[index]:
                    raise
                del counts[index]
                refused = index
                continue
            if len(levels):
                before = last_levels.get(index, levels[0])
                counts[index] += int(np.count_nonzero(np.diff(levels, prepend=before)))
                last_levels[index] = int(levels[-1])
        if max(counts.values()) >= ENOUGH_EDGES:
            break
    most = max(counts, key=counts.__getitem__)
    if counts[most] < BYTE_EDGES and len(counts) < len(source.channels):
        return refused  # reading it tells the user what is wrong with it
    busy = [at for at, count in counts.items() if count >= max(BYTE_EDGES, counts[most] / 50)]
    if len(busy) > 1:
        names = _listed(source.channels[at] for at in busy)
        raise UserError(f"several channels carry pulses; give --channel one of {names}")
    return most


def edges_of(source: Source, index: int, progress: Progress) -> Iterator[Edges]:
    """Chunks of edges at rising times. The last edge is to UNKNOWN, where the capture ends."""
    held: Edges = (np.empty(0), np.empty(0, np.uint8))  # the next block may overrule it
    last_level, end_ns = UNKNOWN, 0.0
    for block in source.blocks():
        progress(block.share_read)
        end_ns = block.end_ns
        times_ns, levels = joined([held, block.channel(index)])
        held = times_ns[-1:], levels[-1:]
        lasting = np.flatnonzero(np.diff(times_ns) > 0)
        times_ns, levels = changes_only(times_ns[lasting], levels[lasting])
        if len(levels) and levels[0] == last_level:
            times_ns, levels = times_ns[1:], levels[1:]
        if len(levels):
            last_level = int(levels[-1])
            yield times_ns, levels
    if len(held[1]) and held[1][0] not in (last_level, UNKNOWN):
        yield held
    elif len(held[1]) and held[1][0] == UNKNOWN:
        end_ns = held[0][0]
    yield np.array([end_ns]), np.array([UNKNOWN], np.uint8)


def joined(chunks: list[Edges]) -> Edges:
    return np.concatenate([each[0] for each in chunks]), np.concatenate(
        [each[1] for each in chunks]
    )


def _listed(names: Iterable[str]) -> str:
    quoted = [repr(name[:60]) for name in names]
    more = f" and {len(quoted) - NAMES_LISTED} more" if len(quoted) > NAMES_LISTED else ""
    return ", ".join(quoted[:NAMES_LISTED]) + more
