"""Counts the seconds and the frames, for the API to report."""

from random import getrandbits

from tmled._board.clock import between
from tmled._driver.strips.transmitter import FRAME_COUNT_MASK

if False:
    from tmled._show.rendering.renderer import Renderer


class Statistics:
    uptime_s = frames_per_s = 0
    free_bytes = 0
    measured_s: "int | None" = None  # the uptime at which the free RAM was last measured
    _counted_ms: "int | None" = None

    def __init__(self, renderer: "Renderer") -> None:
        self.boot_id = getrandbits(24)  # by which a page tells that the board has restarted
        self._transmitter = renderer.outputs[0].transmitter
        self._frame_count = self._transmitter.frame_count

    def poll(self, now_ms: int) -> None:
        if self._counted_ms is None:
            self._counted_ms = now_ms
        seconds = abs(between(self._counted_ms, now_ms) // 1000)
        if seconds:
            self._counted_ms = now_ms - between(self._counted_ms, now_ms) % 1000
            before, self._frame_count = self._frame_count, self._transmitter.frame_count
            self.frames_per_s = (self._frame_count - before & FRAME_COUNT_MASK) // seconds
            self.uptime_s += seconds
