"""Finds a channel of a capture by its name, and streams its edges."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from tmled_tools.capture.source import UNKNOWN, Edges, Source, changes_only
from tmled_tools.common.project import UserError

Progress = Callable[[float], None]  # takes the share of the file read so far

NAMES_LISTED = 20
MAX_NAME_CHARS = 200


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
    raise UserError(f"it has no channel {wanted!r}; --channel is one of {listed(names)}")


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


def listed(names: Iterable[str], most: int = NAMES_LISTED) -> str:
    quoted = [repr(name[:MAX_NAME_CHARS]) for name in names]
    more = f" and {len(quoted) - most} more" if len(quoted) > most else ""
    return ", ".join(quoted[:most]) + more
