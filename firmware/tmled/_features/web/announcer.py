"""Announces the board soon after it has joined a network, and then once a minute."""

from tmled._board.clock import between
from tmled._show.feature import Feature

if False:
    from tmled._features.web.server import Server
    from tmled._show.loop import Loop

_FIRST_PAUSE_MS, _LONGEST_PAUSE_MS = 2000, 60_000


class Announcer(Feature):
    _pause_ms = _FIRST_PAUSE_MS
    _last_ms = 0

    def __init__(self, loop: "Loop", server: "Server") -> None:
        self._loop, self._server = loop, server

    def poll(self, now_ms: int) -> None:
        if not 0 <= between(self._last_ms, now_ms) < self._pause_ms:
            self._last_ms = now_ms
            self._announce()

    def _announce(self) -> None:
        listener = self._server.listener
        if not (listener and listener.network.is_up()):
            self._pause_ms = _FIRST_PAUSE_MS
            return
        self._pause_ms = min(4 * self._pause_ms, _LONGEST_PAUSE_MS)
        try:
            from tmled._features.web.api.announcement import announce

            announce(self._loop, listener.network)
        except (OSError, MemoryError):  # as if it were lost on the way
            pass
