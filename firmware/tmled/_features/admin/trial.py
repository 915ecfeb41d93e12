"""Decides whether an update has proved itself. update/guard.py takes back one that has not."""

import sys

from tmled._base.ram import free_bytes
from tmled._board.clock import between, ticks_ms
from tmled._board.files import exists
from tmled._show.feature import Feature

if False:
    from tmled._features.admin.admin import Admin
    from tmled._show.loop import Loop

_MIN_TRIAL_MS, _MAX_JOIN_MS = 3000, 90_000
_MIN_FREE_BYTES = 12_000  # with less, the board may not be able to answer a request


class Trial(Feature):
    name = "trial"

    def __init__(self, loop: "Loop", admin: "Admin") -> None:
        self._loop, self._admin = loop, admin
        self._started_ms = ticks_ms()
        self._needs_network = exists("tmled.update/must_join")

    def poll(self, now_ms: int) -> None:
        waited_ms, listener = between(self._started_ms, now_ms), self._admin.server.listener
        if waited_ms < _MIN_TRIAL_MS:
            return
        if listener and (listener.network.is_up() or not self._needs_network):
            self._loop.player.renderer.free_memory()
            if free_bytes() < _MIN_FREE_BYTES:
                raise MemoryError
            self._loop.pause()
            sys.modules["tmled_guard"].pass_trial()
        elif waited_ms > _MAX_JOIN_MS:
            wifi = self._loop.find("wifi")
            news = (wifi and wifi.news().split(";")[0]) or "it could not join its network"
            sys.modules["tmled_guard"].give_up(news, "wifi.ssid")
