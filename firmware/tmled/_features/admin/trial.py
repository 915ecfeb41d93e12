"""Decides whether an update has proved itself. update/guard.py takes back one that has not."""

import sys

from tmled._base.ram import free_bytes
from tmled._board.clock import between, ticks_ms
from tmled._board.files import exists
from tmled._show.feature import Feature

if False:
    from collections.abc import Sequence

    from tmled._features.admin.admin import Admin
    from tmled._show.loop import Loop

_MIN_TRIAL_MS, _MAX_JOIN_MS = 3000, 90_000
_MIN_FREE_BYTES = 12_000  # with less, the board may not be able to answer a request


class Trial(Feature):
    name = "trial"

    def __init__(self, loop: "Loop", admin: "Admin", failures: "Sequence[str]") -> None:
        self._loop, self._admin = loop, admin
        self._failures, self._started_ms = failures, ticks_ms()
        self._must_join = exists("tmled.update/must_join")

    def poll(self, now_ms: int) -> None:
        waited_ms, listener = between(self._started_ms, now_ms), self._admin.server.listener
        if waited_ms < _MIN_TRIAL_MS:
            return
        if listener and (listener.network.is_up() or not self._must_join):
            self._judge_the_show()
        elif waited_ms > _MAX_JOIN_MS:
            wifi = self._loop.find("wifi")
            news = (wifi and wifi.news()) or "it could not join its network"
            sys.modules["tmled_guard"].give_up(news, "wifi.ssid")

    def _judge_the_show(self) -> None:
        guard, player = sys.modules["tmled_guard"], self._loop.player
        player.renderer.free_memory()
        if free_bytes() < _MIN_FREE_BYTES:
            raise MemoryError
        # A package is not to blame for a picture that was deleted to make room for it.
        if (self._failures or player.failure) and not exists("tmled.update/old.package"):
            guard.give_up(self._failures[0] if self._failures else str(player.failure))
        self._loop.pause()
        guard.pass_trial()
