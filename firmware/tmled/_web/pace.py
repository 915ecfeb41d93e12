"""Decides when to save, so that no client can wear out the flash."""

from tmled._board.clock import between

if False:
    from tmled._playback.loop import Loop

_MOST_QUICK_SAVES = 100  # in a row
_REGAIN_MS = 600_000  # one of those
_SLOW_REST_MS = 300_000


class SavePace:
    """It slows the saved state too, since a client can change what is in that."""

    def __init__(self, loop: "Loop") -> None:
        self._loop, self._quick_rest_ms = loop, loop.save_after_ms
        self._quick_saves = _MOST_QUICK_SAVES
        self._changed_ms: int | None = None
        self._has_edit = False
        self._now_ms = self._regained_ms = 0

    def note_change(self) -> None:
        """The save waits until changes have come to rest."""
        if not self._has_edit:
            self._changed_ms = self._now_ms

    def note_edit(self) -> None:
        """Of a preset, whose save no later change puts off."""
        self.note_change()
        self._has_edit = True

    def is_due(self, now_ms: int) -> bool:
        self._now_ms, loop = now_ms, self._loop
        if not 0 <= between(self._regained_ms, now_ms) < _REGAIN_MS:
            self._regained_ms = now_ms
            self._quick_saves = min(self._quick_saves + 1, _MOST_QUICK_SAVES)
        loop.save_after_ms = self._quick_rest_ms if self._quick_saves else _SLOW_REST_MS
        if self._changed_ms is None or between(self._changed_ms, now_ms) < loop.save_after_ms:
            return False
        self._changed_ms, self._has_edit = None, False
        self._quick_saves = max(self._quick_saves - 1, 0)
        return True
