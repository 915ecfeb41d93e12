"""Keeps a player going: polls its features, and shows a frame whenever the wire can take one."""

from tmled._base.limits import MAX_WAIT_MS
from tmled._board.clock import between, sleep_ms, ticks_ms

if False:
    from typing import Any

    from tmled._show.feature import Feature
    from tmled._show.player import Player


_POLL_MS = 2
_STREAM_POLL_MS = 0  # since a socket queues only four datagrams
_MIN_FRAME_MS = 10


class Loop:
    _pause_ms = _POLL_MS

    def __init__(self, player: "Player") -> None:
        self.player = player
        self.features: tuple[Feature, ...] = ()  # a tuple, so that a feature may add another
        self.is_running = False
        self._shown_ms = 0

    def find(self, name: str) -> "Any":
        """The feature of that name, or None."""
        for feature in self.features:
            if feature.name == name:
                return feature
        return None

    def add(self, feature: "Feature") -> None:
        """It takes the place of one that has its name."""
        if feature.name and (earlier := self.find(feature.name)):
            self.remove(earlier)
        self.features += (feature,)

    def remove(self, feature: "Feature") -> None:
        feature.pause()
        self.features = tuple([each for each in self.features if each is not feature])

    def step(self, must_show: bool = False) -> None:
        if not self.player.is_busy:
            try:
                self.player.is_busy = True
                self._step(must_show)
            finally:
                self.player.is_busy = False

    def run(self) -> None:
        self.is_running = True
        try:
            while self.is_running:
                self.step()
                sleep_ms(self._pause_ms)
        finally:
            self.pause()

    async def run_async(self) -> None:
        asyncio = __import__("asyncio")  # which CircuitPython has only as a library
        sleep = getattr(asyncio, "sleep_ms", None) or (lambda ms: asyncio.sleep(ms / 1000))
        self.is_running = True
        try:
            while self.is_running:
                self.step()
                await sleep(self._pause_ms)
        finally:
            self.pause()

    def pause(self) -> None:
        for feature in self.features:
            feature.pause()

    def deinit(self) -> None:
        for feature in self.features:
            feature.deinit()
        self.features = ()
        for output in self.player.renderer.outputs:
            output.deinit()

    def _step(self, must_show: bool) -> None:
        player, now_ms = self.player, ticks_ms()
        if not player.follows_clock:
            player.renderer.start_dithering()
            player.last_ms = now_ms = ticks_ms()
            player.follows_clock = must_show = True
        self._poll(now_ms)
        is_streaming = player.renderer.is_streaming
        self._pause_ms = _STREAM_POLL_MS if is_streaming else _POLL_MS
        if not is_streaming and (must_show or self._is_due(now_ms)):
            self._show(now_ms)
            if must_show:  # it may have waited for the wire, which is no sign of a slow show
                self._shown_ms = ticks_ms()

    def _poll(self, now_ms: int) -> None:
        for feature in self.features:
            feature.poll(now_ms)

    def _is_due(self, now_ms: int) -> bool:
        waited_ms = between(self._shown_ms, now_ms)
        if not 0 <= waited_ms < MAX_WAIT_MS:
            return True
        return waited_ms >= _MIN_FRAME_MS and self.player.renderer.is_ready(waited_ms)

    def _show(self, now_ms: int) -> None:
        player = self.player
        renderer = player.renderer
        if renderer.power_limit:
            renderer.power_limit.dim_for_new_currents()
        self._shown_ms, self._pause_ms = now_ms, 0  # a slow show's next frame is due at once
        player.render(now_ms)
        renderer.show()
