"""Presets that take turns."""

from tmled._base.checks import flag, integer, number
from tmled._base.limits import LONGEST_TURN_S, MOST_PLAYLIST_ENTRIES, SHORTEST_TURN_S
from tmled._base.names import find
from tmled._playback.directions import FORWARD

_NOT_STARTED = -1


class Playlist:
    def __init__(
        self, entries: object, duration_s: float, shuffle: bool, presets: "list[str]"
    ) -> None:
        if not isinstance(entries, (list, tuple)):
            raise TypeError("a playlist is a list of presets, got %r" % (entries,))
        integer("the length of a playlist", len(entries), 1, MOST_PLAYLIST_ENTRIES)
        self._entries = []
        for entry in entries:
            is_pair = isinstance(entry, (list, tuple)) and len(entry) == 2
            name, seconds = entry if is_pair else (entry, duration_s)
            duration_ms = round(
                1000 * number("duration_s", seconds, SHORTEST_TURN_S, LONGEST_TURN_S)
            )
            self._entries.append((find("preset", name, presets), duration_ms))
        self.total_ms = sum([duration_ms for _, duration_ms in self._entries])
        self._shuffle = flag("shuffle", shuffle)
        self._at = _NOT_STARTED
        self.left_ms = 0

    def step(self, direction: int) -> str:
        """Moves on or back by one, and returns the preset there."""
        count = len(self._entries)
        if self._shuffle and direction == FORWARD and self._at in (_NOT_STARTED, count - 1):
            self._reorder()
        self._at = (self._at + direction) % count
        name, self.left_ms = self._entries[self._at]
        return name

    def go_to(self, preset: str) -> None:
        """Gives `preset` a full turn. One that is not listed gets that of the current entry."""
        for at, entry in enumerate(self._entries):
            if entry[0] == preset:
                self._at = at
                break
        self.left_ms = self._entries[self._at][1]

    def _reorder(self) -> None:
        """Each round plays every entry once, and never starts with the one that ended the last."""
        from random import randrange

        entries, last = self._entries, self._entries[-1]
        for at in range(len(entries) - 1, 0, -1):
            other = randrange(at + 1)
            entries[at], entries[other] = entries[other], entries[at]
        if entries[0] is last and self._at != _NOT_STARTED:
            entries.reverse()
