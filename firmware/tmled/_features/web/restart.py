"""Restarts the board, once the client that asked for that has had its answer."""

from tmled._board.clock import between, ticks_ms
from tmled._show.feature import Feature

if False:
    from tmled._show.loop import Loop

_DELAY_MS = 500


class Restart(Feature):
    def __init__(self, loop: "Loop") -> None:
        self._loop, self._asked_ms = loop, ticks_ms()

    def poll(self, now_ms: int) -> None:
        if between(self._asked_ms, now_ms) >= _DELAY_MS:
            self._loop.pause()  # which saves the state
            __import__("machine").reset()
